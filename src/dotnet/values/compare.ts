import { raise } from "../errors";
import { isEnum, isNumeric, type Type, underlying } from "../types";
import type { DateTime, DateTimeOffset } from "./date-time";
import type { Decimal } from "./decimal";
import type { Boxed, Value } from "./value";

export type Comparer = (a: Value, b: Value) => number;

let collators: readonly Intl.Collator[] | undefined;

/** Punctuation in .NET Framework's order and in Intl's. Swapping one for the other makes Intl sort as .NET does. */
const DOTNET_PUNCTUATION = '!"#$%&()*,./:;?@[\\]^_`{|}~+<=>';
const INTL_PUNCTUATION = '_,;:!?."()[]{}@*/\\&#%`^+<=>|~$';

function sortingForm(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (mark) => INTL_PUNCTUATION[DOTNET_PUNCTUATION.indexOf(mark)] ?? "");
}

/** .NET Framework's word sort: hyphens and apostrophes only break ties, and a lower-case letter comes first. */
export function compareByCulture(a: string, b: string, ignoreCase = false): number {
  collators ??= [new Intl.Collator("en-US"), new Intl.Collator("en-US", { sensitivity: "accent" })];
  const { compare } = collators[Number(ignoreCase)];
  const marks = /['-]/g;
  const byLetters = compare(sortingForm(a), sortingForm(b));
  return Math.sign(byLetters || Number(a.search(marks) >= 0) - Number(b.search(marks) >= 0) || -compare(a, b));
}

export function compareOrdinal(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

export function nullsFirst<Item>(compare: (a: Item, b: Item) => number): Comparer {
  return (a, b) => (a === null || b === null ? Number(a !== null) - Number(b !== null) : compare(a as Item, b as Item));
}

/** NaN sorts before every number. */
function natural<Item>(a: Item, b: Item): number {
  if (a < b) return -1;
  return a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

export function utcTicks({ clock, offset }: DateTimeOffset): bigint {
  return clock.ticks - offset;
}

/** `Comparer<T>.Default` */
export function comparerOf(declared: Type): Comparer {
  const type = underlying(declared);
  switch (type.name) {
    case "string":
      return nullsFirst(compareByCulture);
    case "decimal":
      return nullsFirst((a: Decimal, b: Decimal) => a.compare(b));
    case "DateTime":
      return nullsFirst((a: DateTime, b: DateTime) => natural(a.ticks, b.ticks));
    case "DateTimeOffset":
      return nullsFirst((a: DateTimeOffset, b: DateTimeOffset) => natural(utcTicks(a), utcTicks(b)));
    case "object":
      return nullsFirst((a: Boxed, b: Boxed) =>
        a.type === b.type
          ? comparerOf(a.type)(a.value, b.value)
          : raise("Argument", `${a.type.text} cannot be compared with ${b.type.text}.`),
      );
    case "Tuple": {
      const parts = type.args.map(comparerOf);
      return nullsFirst((a: Value[], b: Value[]) =>
        parts.reduce((order, compare, index) => order || compare(a[index], b[index]), 0),
      );
    }
    case "bool":
    case "char":
    case "TimeSpan":
    case "Guid":
      return nullsFirst(natural);
    default:
      return nullsFirst(
        isNumeric(type) || isEnum(type)
          ? natural
          : (): never => raise("Argument", `Values of ${type.text} have no order.`),
      );
  }
}

/** Maps values to Map keys that are the same exactly when the values are `Equals`. */
export function keyOf(declared: Type): (value: Value) => Value {
  const type = underlying(declared);
  const unlessNull =
    <Item>(key: (value: Item) => Value): ((value: Value) => Value) =>
    (value): Value =>
      value === null ? null : key(value as Item);
  switch (type.name) {
    case "decimal":
      return unlessNull((value: Decimal) => value.trimmed().toString());
    case "DateTime":
      return unlessNull((value: DateTime) => value.ticks);
    case "DateTimeOffset":
      return unlessNull(utcTicks);
    case "object":
      return unlessNull((boxed: Boxed) => `${boxed.type.text} ${keyText(keyOf(boxed.type)(boxed.value))}`);
    case "Tuple":
    case "KeyValuePair":
      return unlessNull((parts: Value[]) =>
        JSON.stringify(parts.map((part, index) => keyText(keyOf(type.args[index])(part)))),
      );
    default:
      return (value) => value;
  }
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** A key as text. An object, equal only to itself, gets a number. */
export function keyText(key: Value): string | null {
  if (key === null || typeof key !== "object") return key === null ? null : String(key);
  if (!identities.has(key)) identities.set(key, ++identityCount);
  return `#${identities.get(key)}`;
}
