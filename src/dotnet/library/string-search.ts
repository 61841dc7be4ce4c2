import { requireRange } from "../errors";
import { upperCase } from "../text/characters";
import { typeOf } from "../types";
import { type Comparer, compareByCulture, compareOrdinal, nullsFirst } from "../values/compare";
import { enumMembers } from "../values/enums";
import { forEach, type MemberTable } from "./member";

/** Values of StringComparison. The odd ones ignore case. */
const BY_CULTURE = 0;
const ORDINAL = 4;

/** What culture-aware searches pass over: the soft hyphen, joiners and direction marks. */
const IGNORABLE = /[\u00ad\u200c-\u200f\ufeff]|\0/g;

function foldCase(text: string, comparison: number): string {
  return comparison % 2 === 1 ? upperCase(text) : text;
}

function significant(text: string, comparison: number): string {
  return foldCase(comparison < ORDINAL ? text.replace(IGNORABLE, "") : text, comparison);
}

function comparer(comparison: number): Comparer {
  return nullsFirst((a: string, b: string) =>
    comparison < ORDINAL
      ? compareByCulture(a, b, comparison % 2 === 1)
      : compareOrdinal(foldCase(a, comparison), foldCase(b, comparison)),
  );
}

function compare(a: string | null, b: string | null, comparison: number | boolean = BY_CULTURE): number {
  return comparer(Number(comparison))(a, b);
}

function compareParts(
  a: string | null,
  startA: number,
  b: string | null,
  startB: number,
  length: number,
  comparison?: number | boolean,
): number {
  const part = (text: string | null, start: number): string | null =>
    text?.slice(requireRange("index", start, 0, text.length), start + requireRange("length", length, 0, Infinity)) ??
    null;
  return compare(part(a, startA), part(b, startB), comparison);
}

/** Finds the first or last match within a piece of the text. */
type Finder = (piece: string, last: boolean) => number;

function textFinder(value: string, comparison: number): Finder {
  const wanted = significant(value, comparison);
  return (piece, last) => {
    if (wanted === "") return last ? Math.max(0, piece.length - 1) : 0;
    const searched = significant(piece, comparison);
    let found = last ? searched.lastIndexOf(wanted) : searched.indexOf(wanted);
    if (searched.length === piece.length) return found;
    for (const { index } of piece.matchAll(IGNORABLE)) if (index <= found) found++;
    return found;
  };
}

function charFinder(codes: readonly number[]): Finder {
  return (piece, last) => {
    const isWanted = (character: string): boolean => codes.includes(character.charCodeAt(0));
    return last ? piece.split("").findLastIndex(isWanted) : piece.split("").findIndex(isWanted);
  };
}

function searchForward(text: string, find: Finder, start = 0, count = text.length - start): number {
  requireRange("startIndex", start, 0, text.length);
  const found = find(text.slice(start, start + requireRange("count", count, 0, text.length - start)), false);
  return found < 0 ? -1 : start + found;
}

/** Here `start` is the last position searched, and `count` reaches back from it. */
function searchBackward(text: string, find: Finder, start = text.length - 1, count = start + 1): number {
  if (text === "") return find(text, true);
  requireRange("startIndex", start, 0, text.length);
  const from = start + 1 - requireRange("count", count, 0, start + 1);
  const found = find(text.slice(from, start + 1), true);
  return found < 0 ? -1 : from + found;
}

export const STRING_SEARCH: MemberTable = {
  ...forEach(
    [
      ["IndexOf", searchForward],
      ["LastIndexOf", searchBackward],
    ] as const,
    ([name, search]) => ({
      [`int ${name}(char value, [int startIndex], [int count])`]: (
        text: string,
        code: number,
        start?: number,
        count?: number,
      ) => search(text, textFinder(String.fromCharCode(code), ORDINAL), start, count),
      [`int ${name}Any(char[] anyOf, [int startIndex], [int count])`]: (
        text: string,
        codes: number[],
        start?: number,
        count?: number,
      ) => search(text, charFinder(codes), start, count),
      [`int ${name}(string value, [int startIndex], [int count], [StringComparison comparisonType])`]: (
        text: string,
        value: string,
        start?: number,
        count?: number,
        comparison = BY_CULTURE,
      ) => search(text, textFinder(value, comparison), start, count),
      [`int ${name}(string value, StringComparison comparisonType)`]: (
        text: string,
        value: string,
        comparison: number,
      ) => search(text, textFinder(value, comparison)),
      [`int ${name}(string value, int startIndex, StringComparison comparisonType)`]: (
        text: string,
        value: string,
        start: number,
        comparison: number,
      ) => search(text, textFinder(value, comparison), start),
    }),
  ),
  "bool Contains(string value, [StringComparison comparisonType])": (
    text: string,
    value: string,
    comparison = ORDINAL,
  ) => significant(text, comparison).includes(significant(value, comparison)),
  "bool StartsWith(char value)": (text: string, code: number) => text.charCodeAt(0) === code,
  "bool EndsWith(char value)": (text: string, code: number) => text.charCodeAt(text.length - 1) === code,
  ...forEach(["[StringComparison comparisonType]", "bool ignoreCase, CultureInfo? culture"], (how) => ({
    [`bool StartsWith(string value, ${how})`]: (text: string, value: string, comparison = BY_CULTURE) =>
      significant(text, Number(comparison)).startsWith(significant(value, Number(comparison))),
    [`bool EndsWith(string value, ${how})`]: (text: string, value: string, comparison = BY_CULTURE) =>
      significant(text, Number(comparison)).endsWith(significant(value, Number(comparison))),
  })),
  ...forEach(["bool Equals(", "static bool Equals(string? a, "], (opening) => ({
    [`${opening}string? value, [StringComparison comparisonType])`]: (
      a: string | null,
      b: string | null,
      comparison = ORDINAL,
    ) => compare(a, b, comparison) === 0,
  })),
  ...forEach(["[StringComparison comparisonType]", "bool ignoreCase, [CultureInfo culture]"], (how) => ({
    [`static int Compare(string? strA, string? strB, ${how})`]: compare,
    [`static int Compare(string? strA, int indexA, string? strB, int indexB, int length, ${how})`]: compareParts,
  })),
  "static int CompareOrdinal(string? strA, string? strB)": comparer(ORDINAL),
  "static int CompareOrdinal(string? strA, int indexA, string? strB, int indexB, int length)": (
    a: string,
    startA: number,
    b: string,
    startB: number,
    length: number,
  ) => compareParts(a, startA, b, startB, length, ORDINAL),
};

export interface StringComparer {
  readonly compare: Comparer;
  /** Equal strings, and only they, have the same key. */
  readonly key: (text: string | null) => string | null;
}

export const STRING_COMPARER: MemberTable = {
  ...forEach(enumMembers(typeOf("StringComparison")), ([name, comparison]) => ({
    [`static StringComparer ${name}`]: (): StringComparer => ({
      compare: comparer(comparison),
      key: (text) => text && significant(text, comparison),
    }),
  })),
  "int Compare(string? x, string? y)": ({ compare }: StringComparer, a: string, b: string) => compare(a, b),
  "bool Equals(string? x, string? y)": ({ compare }: StringComparer, a: string, b: string) => compare(a, b) === 0,
};
