import type { TextEdit } from "../../sql/script-error";

const KEPT = { steps: 200, characters: 10_000_000 };

/** The plain editor's undo. A textarea's own forgets everything when its value is set from outside. */
export class History {
  private versions: string[];
  private at = 0;
  /** The kind of input that made the current version, while more of the same may join it. */
  private gesture: string | undefined;

  constructor(text: string) {
    this.versions = [text];
  }

  /** From the oldest version to the current one. */
  get past(): readonly string[] {
    return this.versions.slice(0, this.at + 1);
  }

  record(text: string, gesture?: string): void {
    if (text === this.versions[this.at]) return;
    const joins = gesture !== undefined && gesture === this.gesture;
    const kept = Math.min(KEPT.steps, 2 + Math.floor(KEPT.characters / text.length));
    this.versions = [...this.versions.slice(0, joins ? this.at : this.at + 1), text].slice(-kept);
    this.at = this.versions.length - 1;
    this.gesture = gesture;
  }

  travel(steps: -1 | 1): string {
    this.at = Math.max(0, Math.min(this.versions.length - 1, this.at + steps));
    this.gesture = undefined;
    return this.versions[this.at];
  }
}

export const histories = new Map<string, History>();

const isTrailSurrogate = (text: string, at: number): boolean => /[\udc00-\udfff]/.test(text[at] ?? "");

/** The one smallest edit that turns `before` into `after`. */
export function editBetween(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (start > 0 && isTrailSurrogate(before, start)) start--;
  let kept = 0;
  while (kept < shorter - start && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  if (kept > 0 && isTrailSurrogate(before, before.length - kept)) kept--;
  return { span: { start, end: before.length - kept }, text: after.slice(start, after.length - kept) };
}
