import { nullReference } from "../check/compiled";
import { box, unbox, valueAs } from "../check/conversions";
import { requireRange } from "../errors";
import { STRING, type Type } from "../types";
import { keyOf } from "../values/compare";
import { defaultValue } from "../values/defaults";
import { lazy, requireLength } from "../values/sequence";
import type { Sequence, Value } from "../values/value";
import { distinct } from "./collections";
import { forEach, generic, type MemberTable } from "./member";
import type { StringComparer } from "./string-search";

export type Selector = (item: Value, index?: number) => Value;

export function select(source: Sequence, selector: Selector): Sequence {
  return lazy(function* () {
    let index = 0;
    for (const item of source) yield selector(item, index++);
  });
}

export function where(source: Sequence, test: Selector): Sequence {
  return lazy(function* () {
    let index = 0;
    for (const item of source) if (test(item, index++)) yield item;
  });
}

export function selectMany(
  source: Sequence,
  selector: Selector,
  combine = (_outer: Value, inner: Value): Value => inner,
): Sequence {
  return lazy(function* () {
    let index = 0;
    for (const outer of source) {
      for (const inner of (selector(outer, index++) ?? nullReference("SelectMany")) as Sequence)
        yield combine(outer, inner);
    }
  });
}

function concat(...sources: Sequence[]): Sequence {
  return selectMany(sources, (source) => source);
}

function takeWhile(source: Sequence, test: Selector): Sequence {
  return lazy(function* () {
    let index = 0;
    for (const item of source) {
      if (!test(item, index++)) return;
      yield item;
    }
  });
}

function skipWhile(source: Sequence, test: Selector): Sequence {
  return lazy(function* () {
    let skipping = true;
    yield* where(source, (item, index) => {
      skipping &&= Boolean(test(item, index));
      return !skipping;
    });
  });
}

/** Stops without asking the source for one more, whose computing might throw. */
export function take(source: Sequence, count: number): Sequence {
  return lazy(function* () {
    let left = count;
    for (const item of left > 0 ? source : []) {
      yield item;
      if (--left === 0) return;
    }
  });
}

function range(start: number, count: number): Sequence {
  requireLength(requireRange("count", count, 0, 2 ** 31 - start));
  return lazy(function* () {
    for (let value = start; value < start + count; value++) yield value;
  });
}

export function keyBy(type: Type, comparer?: StringComparer): (item: Value) => Value {
  return type === STRING && comparer ? (text): Value => comparer.key(text as string | null) : keyOf(type);
}

export const SOURCE = "IEnumerable<T> source";
const TWO_SETS = "IEnumerable<T> first, IEnumerable<T> second, [StringComparer comparer]";

/** The LINQ methods that give a sequence. */
export const ENUMERABLE: MemberTable = {
  "static IEnumerable<int> Range(int start, int count)": range,
  "static IEnumerable<T> Repeat<T>(T element, int count)": (element: Value, count: number) =>
    select(range(0, count), () => element),
  "static IEnumerable<T> Empty<T>()": () => [],
  ...forEach(["T", "T, int"], (input) => ({
    [`static IEnumerable<T> Where(${SOURCE}, Func<${input}, bool> predicate)`]: where,
    [`static IEnumerable<T> TakeWhile(${SOURCE}, Func<${input}, bool> predicate)`]: takeWhile,
    [`static IEnumerable<T> SkipWhile(${SOURCE}, Func<${input}, bool> predicate)`]: skipWhile,
    [`static IEnumerable<TResult> Select<T, TResult>(${SOURCE}, Func<${input}, TResult> selector)`]: select,
    [`static IEnumerable<TResult> SelectMany(${SOURCE}, Func<${input}, IEnumerable<TResult>> selector)`]: selectMany,
  })),
  [`static IEnumerable<TResult> SelectMany(${SOURCE}, Func<T, IEnumerable<TInner>> collectionSelector, Func<T, TInner, TResult> resultSelector)`]:
    selectMany,
  [`static IEnumerable<T> Take(${SOURCE}, int count)`]: take,
  [`static IEnumerable<T> Skip(${SOURCE}, int count)`]: (source: Sequence, count: number) =>
    where(source, (_, index = 0) => index >= count),
  [`static IEnumerable<T> TakeLast(${SOURCE}, int count)`]: (source: Sequence, count: number) =>
    count > 0 ? [...source].slice(-count) : [],
  [`static IEnumerable<T> SkipLast(${SOURCE}, int count)`]: (source: Sequence, count: number) =>
    count > 0 ? [...source].slice(0, -count) : source,
  [`static IEnumerable<T> Reverse(${SOURCE})`]: (source: Sequence) => lazy(() => [...source].reverse().values()),
  [`static IEnumerable<T> AsEnumerable(${SOURCE})`]: (source: Sequence) => source,
  [`static IEnumerable<T> Concat(${SOURCE}, IEnumerable<T> second)`]: concat,
  [`static IEnumerable<T> Append(${SOURCE}, T element)`]: (source: Sequence, element: Value) =>
    concat(source, [element]),
  [`static IEnumerable<T> Prepend(${SOURCE}, T element)`]: (source: Sequence, element: Value) =>
    concat([element], source),
  [`static IEnumerable<T> DefaultIfEmpty(${SOURCE}, [T defaultValue])`]: generic(
    ({ T }) =>
      (source: Sequence, fallback = defaultValue(T)) => {
        const items = [...source];
        return items.length > 0 ? items : [fallback];
      },
  ),
  [`static IEnumerable<TResult> Zip(${SOURCE}, IEnumerable<TSecond> second, Func<T, TSecond, TResult> resultSelector)`]:
    (source: Sequence, second: Sequence, combine: (a: Value, b: Value) => Value) => {
      const others = [...second];
      return select(take(source, others.length), (item, index = 0) => combine(item, others[index]));
    },
  [`static IEnumerable<TResult> Cast<TResult>(${SOURCE})`]: generic(
    ({ T, TResult }) =>
      (source: Sequence) =>
        select(source, (item) => unbox(box(T, item), TResult)),
  ),
  [`static IEnumerable<TResult> OfType<TResult>(${SOURCE})`]: generic(
    ({ T, TResult }) =>
      (source: Sequence) =>
        where(
          select(source, (item) => valueAs(box(T, item), TResult)),
          (item) => item !== null,
        ),
  ),
  [`static IEnumerable<T> Distinct(${SOURCE}, [StringComparer comparer])`]: generic(
    ({ T }) =>
      (source: Sequence, comparer?: StringComparer) =>
        lazy(() => distinct(source, keyBy(T, comparer))),
  ),
  [`static IEnumerable<T> Union(${TWO_SETS})`]: generic(
    ({ T }) =>
      (first: Sequence, second: Sequence, comparer?: StringComparer) =>
        lazy(() => distinct(concat(first, second), keyBy(T, comparer))),
  ),
  [`static IEnumerable<T> Except(${TWO_SETS})`]: generic(
    ({ T }) =>
      (first: Sequence, second: Sequence, comparer?: StringComparer) =>
        lazy(() => distinct(first, keyBy(T, comparer), new Set(select(second, keyBy(T, comparer))))),
  ),
  [`static IEnumerable<T> Intersect(${TWO_SETS})`]: generic(
    ({ T }) =>
      (first: Sequence, second: Sequence, comparer?: StringComparer) =>
        lazy(() => {
          const key = keyBy(T, comparer);
          const unmatched = new Set(select(second, key));
          return where(first, (item) => unmatched.delete(key(item)))[Symbol.iterator]();
        }),
  ),
};
