import { raise } from "../errors";
import { REGEX_OPTIONS } from "../values/enums";

/** A .NET pattern, translated. */
export interface Pattern {
  readonly expression: RegExp;
  /** In .NET's order, which numbers named groups after the others; `index` is the group's number in `expression`. */
  readonly groups: readonly { readonly name: string; readonly index: number }[];
  toString(): string;
}

const WORD = "\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}";
/** .NET's shorthands cover all of Unicode. */
const CLASSES: Record<string, string | undefined> = { w: WORD, d: "\\p{Nd}", s: "\\t-\\r\\x85\\p{Z}" };
const END_OF_TEXT = "(?![^])";
const ANCHORS: Record<string, string | undefined> = {
  A: "(?<![^])",
  z: END_OF_TEXT,
  Z: `(?=\\n?${END_OF_TEXT})`,
  b: `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
  B: `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`,
};
const CONTROLS: Record<string, string | undefined> = { a: "\\x07", e: "\\x1b" };
const INLINE_OPTIONS: Record<string, number> = {
  i: REGEX_OPTIONS.IgnoreCase,
  m: REGEX_OPTIONS.Multiline,
  n: REGEX_OPTIONS.ExplicitCapture,
  s: REGEX_OPTIONS.Singleline,
  x: REGEX_OPTIONS.IgnorePatternWhitespace,
};

const ESCAPE = String.raw`\\(?:[pP]\{\w+\}|k<\w+>|x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|\d+|[^])`;
const PIECE = new RegExp(
  String.raw`${ESCAPE}|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?#[^)]*\)|\(\?[<']\w+[>']|\(\?(?:<?[=!]|[^])|\{\d+,?\d*\}|[^]`,
  "gu",
);
const CLASS_PIECE = new RegExp(`${ESCAPE}|[^]`, "gu");

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function translateEscape(piece: string): string {
  return /^\\\W|^\\_/u.test(piece) ? literal(piece.slice(1)) : (CONTROLS[piece[1]] ?? piece);
}

/** JavaScript cannot put a negated set inside a class, so `[\W\d]` becomes a lookahead. */
function translateClass(piece: string): string {
  const negated = piece[1] === "^";
  const parts = piece.slice(negated ? 2 : 1, -1).match(CLASS_PIECE) ?? [];
  const isSet = (part = ""): boolean => /^\\[wdsp]/i.test(part);
  const complements = parts
    .filter((part) => /^\\[WDS]$/.test(part))
    .map((part) => `|[^${CLASSES[part[1].toLowerCase()]}]`);
  const members = parts.map((part, index) => {
    if (part === "-" && parts[index + 1] === "[")
      raise("NotSupported", "Subtraction in a character class is not supported.");
    if (part === "-" && !isSet(parts[index - 1]) && !isSet(parts[index + 1])) return part;
    if (part[0] !== "\\") return literal(part);
    return /^\\[WDS]$/.test(part) ? "" : (CLASSES[part[1]] ?? translateEscape(part));
  });
  if (complements.length === 0) return `[${negated ? "^" : ""}${members.join("")}]`;
  return `(?:(?${negated ? "!" : "="}[${members.join("")}]${complements.join("")})[^])`;
}

function groupName(piece: string): string | undefined {
  return /^\(\?[<'](\w+)/.exec(piece)?.[1];
}

function numberGroups(pieces: readonly string[], source: string): Pattern["groups"] {
  const opened = pieces
    .filter((piece) => piece === "(" || groupName(piece))
    .map((piece, at) => ({ name: groupName(piece), index: at + 1 }));
  const unnamed = [{ index: 0 }, ...opened.filter(({ name }) => !name)].map(({ index }, number) => ({
    name: String(number),
    index,
  }));
  const groups = [...unnamed, ...opened.flatMap(({ name, index }) => (name ? { name, index } : []))];
  if (new Set(groups.map(({ name }) => name)).size < groups.length)
    raise("NotSupported", `Two groups of "${source}" have the same name.`);
  return groups;
}

/** A group by its name or its number. */
export function findGroup(
  { groups }: Pick<Pattern, "groups">,
  key: string | number,
): Pattern["groups"][number] | undefined {
  return groups.find(({ name }) => name === key) ?? groups[Number(key)];
}

function translate(source: string, given: number): Pattern {
  const [prefix = "", letters = ""] = /^\(\?([imnsx]+)\)/.exec(source) ?? [];
  const options = [...letters].reduce((all, letter) => all | INLINE_OPTIONS[letter], given);
  const has = (option: keyof typeof REGEX_OPTIONS): boolean => (options & REGEX_OPTIONS[option]) !== 0;
  const invalid = (reason: string): never => raise("Argument", `"${source}" is not a valid pattern: ${reason}.`);
  let body = source.slice(prefix.length);
  if (has("IgnorePatternWhitespace")) body = body.replace(/(\\.|\[(?:\\.|[^\]])*\]|\(\?#)|\s|#.*/g, "$1");
  const pieces = (body.match(PIECE) ?? []).map((piece) => (piece === "(" && has("ExplicitCapture") ? "(?:" : piece));
  const groups = numberGroups(pieces, source);

  const translatePiece = (piece: string): string => {
    if (piece === ".") return has("Singleline") ? "[^]" : "[^\\n]";
    if (piece === "^") return has("Multiline") ? "(?<![^\\n])" : "^";
    if (piece === "$") return has("Multiline") ? "(?![^\\n])" : `(?=\\n?${END_OF_TEXT})`;
    if (/^[\]{}]$/.test(piece)) return literal(piece);
    if (piece.length > 1 && piece[0] === "[") return translateClass(piece);
    if (piece.startsWith("(?#")) return "";
    if (groupName(piece)) return "(";
    if (/^\(\?[^:=!<]|^\(\?<$|^\\G/.test(piece))
      raise("NotSupported", `The construct ${piece} in "${source}" is not supported.`);
    if (piece.length === 1 || piece[0] !== "\\") return piece;
    const reference = /^\\(?:([1-9]\d*)|k<(\w+)>)/.exec(piece);
    if (reference)
      return `(?:\\${findGroup({ groups }, reference[1] ?? reference[2])?.index ?? invalid(`${piece} names no group`)})`;
    const set = CLASSES[piece[1].toLowerCase()];
    return set ? `[${CLASSES[piece[1]] ? "" : "^"}${set}]` : (ANCHORS[piece[1]] ?? translateEscape(piece));
  };
  const translated = pieces.map(translatePiece).join("");
  try {
    return { expression: new RegExp(translated, has("IgnoreCase") ? "dgiu" : "dgu"), groups, toString: () => source };
  } catch (error) {
    return invalid(String(error).replace(/.*: /s, "").toLowerCase());
  }
}

const MAX_CACHED = 200;
const cache = new Map<string, Pattern>();

/** `options` is a RegexOptions. */
export function compilePattern(source: string, options = 0): Pattern {
  const key = `${options} ${source}`;
  const pattern = cache.get(key) ?? translate(source, options);
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(key, pattern);
  return pattern;
}
