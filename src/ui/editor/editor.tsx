import {
  type KeyboardEvent,
  type ReactElement,
  type Ref,
  useId,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import type { Language } from "../../sql/assist/lexemes";
import type { TableOutline } from "../../sql/assist/schema";
import { applyEdits } from "../../sql/script-error";
import type { Span } from "../../windows/span";
import type { WindowSite } from "../../windows/window-call";
import { normalize } from "./line-ends";
import { PlainEditor } from "./plain-editor";
import type { Handover, Mark, Surface } from "./surface";
import { useMonaco } from "./use-monaco";
import "./editor.css";

export type { Mark };

export interface EditorHandle {
  focus(): void;
  /** The selected range, or nothing when only the caret is there. */
  selection(): Span | undefined;
  /** Selects a range, scrolls to it and takes the focus. */
  select(span: Span): void;
  /** Puts text in place of the selection and takes the focus. */
  insert(text: string): void;
}

export interface EditorProps {
  readonly ref?: Ref<EditorHandle>;
  /** Names the document. Each keeps its own undo history, caret and scroll position while the page is open. */
  readonly id?: string;
  /** A change that did not come from `onChange` is applied as one undo step. */
  readonly text: string;
  readonly language: Language;
  /** The accessible name. */
  readonly label: string;
  readonly onChange: (text: string) => void;
  /** Ctrl/Cmd+Enter. */
  readonly onRun?: (selection: Span | undefined) => void;
  readonly onSelect?: (selection: Span | undefined) => void;
  /** Spans are into `text` as it is now. */
  readonly marks?: readonly Mark[];
  /** The window call to tint, with its PARTITION BY and frame in their colours. */
  readonly site?: Pick<WindowSite, "call" | "partition" | "frame">;
  /** What completion offers. */
  readonly tables?: readonly TableOutline[];
  /** As tall as its text, where otherwise it fills its parent. */
  readonly fit?: boolean;
  /** Holds back the download of Monaco while something more urgent loads. */
  readonly deferred?: boolean;
}

const NONE: readonly never[] = [];
const TINTED_PARTS = ["call", "partition", "frame"] as const;

/** A plain editor at once, and Monaco in its place when that has loaded. */
export function Editor(props: EditorProps): ReactElement {
  const { ref, text, onChange, onRun, onSelect, marks = NONE, site, fit = false } = props;
  const ownId = useId();
  const id = props.id ?? ownId;
  const surface = useRef<Surface>(null);
  const handover = useRef<Handover>(undefined);
  // A swap in the middle of a drag or a composed character would cut it short.
  const [busy, setBusy] = useState(false);
  const Monaco = useMonaco(props.deferred ?? false, busy);

  const shown = useMemo(() => normalize(text), [text]);
  const shownMarks = useMemo(() => {
    const moved = <T extends { span: Span }>(item: T): T => ({ ...item, span: shown.inward(item.span) });
    return marks.map((mark) => ({
      ...moved(mark),
      fix: mark.fix && { ...mark.fix, edits: mark.fix.edits.map(moved) },
    }));
  }, [marks, shown]);
  const shownHighlights = useMemo(
    () => TINTED_PARTS.flatMap((part) => (site?.[part] ? [{ part, span: shown.inward(site[part]) }] : [])),
    [site, shown],
  );

  const rangeOf = (span?: Span): Span | undefined => (span && span.start < span.end ? shown.outward(span) : undefined);

  useImperativeHandle(ref, () => ({
    focus: () => surface.current?.focus(),
    selection: () => rangeOf(surface.current?.selection()),
    select(span): void {
      surface.current?.focus();
      surface.current?.select(shown.inward(span));
    },
    insert(inserted): void {
      const span = surface.current?.selection() ?? { start: 0, end: 0 };
      flushSync(() => onChange(applyEdits(shown.text, [{ span, text: inserted }])));
      surface.current?.focus();
      surface.current?.select({ start: span.start + inserted.length, end: span.start + inserted.length });
    },
  }));

  function onKeyDown(event: KeyboardEvent): void {
    if (!onRun || event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    onRun(rangeOf(surface.current?.selection()));
  }

  const Current = Monaco ?? PlainEditor;
  return (
    <div
      className="editor"
      data-fit={fit}
      onKeyDownCapture={onKeyDown}
      onCompositionStartCapture={() => setBusy(true)}
      onCompositionEndCapture={() => setBusy(false)}
      onPointerDownCapture={() => setBusy(true)}
      onPointerUpCapture={() => setBusy(false)}
      onPointerLeave={() => setBusy(false)}
    >
      <Current
        ref={surface}
        handover={handover}
        id={id}
        text={shown.text}
        language={props.language}
        label={props.label}
        marks={shownMarks}
        highlights={shownHighlights}
        tables={props.tables ?? NONE}
        fit={fit}
        onChange={onChange}
        onSelect={(span) => onSelect?.(rangeOf(span))}
      />
    </div>
  );
}
