import { FileError } from "../file-error";
import { type Finding, note, warning } from "../import-options";
import { MAX_COLUMNS } from "../limits";
import { listed, quoted } from "../wording";
import { OPEN_ARRAY, OPEN_OBJECT, QUOTE, Scanner } from "./scanner";

/** A member of an object, or an item of an array, by where its value starts. */
export interface Member {
  readonly key: string;
  readonly at: number;
}

/** Where a JSON file keeps its rows. */
export type Shape = { readonly findings: readonly Finding[] } & (
  | { readonly kind: "sequence"; readonly at: number }
  | { readonly kind: "array"; readonly at: number; readonly names?: readonly string[] }
  | { readonly kind: "keyed"; readonly at: number }
  | { readonly kind: "columns"; readonly columns: readonly Member[] }
);

const WRAPPER_DEPTH = 4;
const ROW_KEYS = /^(data|rows|results?|items|records|values|features|entries|hits)$/i;
const NAME_KEYS = /^(columns|cols|fields|headers?)$/i;

/** The first members of the object or array at `at`. */
export function membersAt(scanner: Scanner, at: number, limit = Number.POSITIVE_INFINITY): Member[] {
  const open = scanner.bytes[at];
  const members: Member[] = [];
  scanner.at = at;
  for (let more = scanner.enter(0); more; more = scanner.more(open)) {
    if (open === OPEN_OBJECT) scanner.key();
    const key = open === OPEN_OBJECT ? scanner.text() : "";
    scanner.peek();
    if (members.push({ key, at: scanner.at }) >= limit) break;
    scanner.value(1);
  }
  return members;
}

interface Nested extends Member {
  readonly path: string;
  readonly size: number;
  /** The first byte of its first item, or -1. */
  readonly holds: number;
  readonly siblings: readonly Member[];
}

function arraysUnder(scanner: Scanner, siblings: readonly Member[], path: readonly string[]): Nested[] {
  const { bytes } = scanner;
  return siblings.flatMap(({ key, at }) => {
    if (bytes[at] === OPEN_OBJECT && path.length < WRAPPER_DEPTH) {
      return arraysUnder(scanner, membersAt(scanner, at, MAX_COLUMNS), [...path, key]);
    }
    if (bytes[at] !== OPEN_ARRAY) return [];
    const holds = bytes[membersAt(scanner, at, 1)[0]?.at] ?? -1;
    scanner.at = at;
    scanner.value(0);
    return [{ key, at, path: [...path, key].join("."), size: scanner.at - at, holds, siblings }];
  });
}

/** The column names beside rows that are arrays: a list of strings, or of objects with a name. */
function namesBeside(scanner: Scanner, { siblings }: Nested): string[] | undefined {
  const { bytes } = scanner;
  const list = siblings.find(({ key, at }) => NAME_KEYS.test(key) && bytes[at] === OPEN_ARRAY);
  if (!list) return undefined;
  return membersAt(scanner, list.at, MAX_COLUMNS).map(({ at }) => {
    const name =
      bytes[at] === OPEN_OBJECT ? membersAt(scanner, at).find(({ key }) => /^(name|label|id)$/.test(key)) : undefined;
    scanner.at = name?.at ?? at;
    scanner.value(0);
    return scanner.text();
  });
}

function wrappedRows(scanner: Scanner, arrays: readonly Nested[]): Shape | undefined {
  const tables = arrays.filter(({ holds }) => holds === OPEN_OBJECT || holds === OPEN_ARRAY);
  const weight = ({ key, size }: Nested): number => (ROW_KEYS.test(key) ? 4 : NAME_KEYS.test(key) ? 0 : 1) * size;
  const [rows, ...others] = tables.toSorted((a, b) => weight(b) - weight(a));
  if (!rows) return undefined;
  const names = rows.holds === OPEN_ARRAY ? namesBeside(scanner, rows) : undefined;
  const left = others.filter(({ key }) => !NAME_KEYS.test(key)).map(({ path }) => path);
  const found = `The rows were taken from ${quoted(rows.path)}.`;
  const finding =
    left.length > 0
      ? warning("other-arrays", `${found} Other lists were left out: ${listed(left)}.`)
      : note("wrapper", found);
  return { kind: "array", at: rows.at, names, findings: [finding] };
}

/** Objects that share their keys are either columns by row number, as pandas writes them, or rows by name. */
function objectOfObjects(scanner: Scanner, at: number, members: readonly Member[]): Shape | undefined {
  if (!members.every((member) => scanner.bytes[member.at] === OPEN_OBJECT)) return undefined;
  const [first, second] = members.slice(0, 2).map((member) => membersAt(scanner, member.at, 50).map(({ key }) => key));
  if (first.length > 0 && first.every((key) => /^\d+$/.test(key)))
    return { kind: "columns", columns: members, findings: [] };
  return second?.some((key) => first.includes(key)) ? { kind: "keyed", at, findings: [] } : undefined;
}

function shapeOfObject(scanner: Scanner, at: number, depth: number): Shape | undefined {
  const { bytes } = scanner;
  const members = membersAt(scanner, at, MAX_COLUMNS + 1);
  if (members.length === 0) return undefined;
  const keyed = objectOfObjects(scanner, at, members);
  const arrays = keyed ? [] : arraysUnder(scanner, members, []);
  const own = arrays.filter(({ siblings }) => siblings === members);
  const lengths = (): Set<number> => new Set(own.map((array) => membersAt(scanner, array.at).length));
  const lists = own.filter(({ holds }) => holds !== OPEN_OBJECT && holds !== OPEN_ARRAY && holds !== -1);
  const named = own.some(({ key }) => NAME_KEYS.test(key)) && lists.length < own.length;
  const allColumns = own.length === members.length && lists.length > 0 && !named;
  if (allColumns && (lists.length === own.length || (lists.length > 1 && lengths().size === 1))) {
    const uneven = warning("uneven-columns", "The columns differ in length. The shorter ones end in NULLs.");
    return { kind: "columns", columns: members, findings: lengths().size > 1 ? [uneven] : [] };
  }
  const shape = keyed ?? wrappedRows(scanner, arrays);
  if (shape) return shape;
  const empty = arrays.find(({ key, holds }) => holds === -1 && (ROW_KEYS.test(key) || members.length === 1));
  if (empty) throw new FileError(`The list ${quoted(empty.path)} is empty, so the file has no rows. Export it again.`);
  // A wrapper may hold the other shapes too, as in {"daily": {"day": […], "rain": […]}}.
  const inner = members.filter((member) => bytes[member.at] === OPEN_OBJECT && depth < WRAPPER_DEPTH);
  for (const { key, at: innerAt } of inner) {
    const found = shapeOfObject(scanner, innerAt, depth + 1);
    const table = found?.kind === "columns" ? found.columns.length > 1 : members.length === 1 || ROW_KEYS.test(key);
    if (found && table)
      return { ...found, findings: [note("wrapper", `The rows were taken from ${quoted(key)}.`), ...found.findings] };
  }
  return undefined;
}

export function shapeOf(bytes: Uint8Array): Shape {
  const scanner = new Scanner(bytes);
  const open = scanner.peek();
  const { at } = scanner;
  const sequence: Shape = { kind: "sequence", at, findings: [] };
  scanner.value(0);
  if (scanner.peek() !== -1 || open === QUOTE) return sequence;
  if (open === OPEN_ARRAY) return { kind: "array", at, findings: [] };
  return shapeOfObject(scanner, at, 0) ?? sequence;
}
