import type { Accumulator } from "../sql-function";
import type { Value } from "../value";
import { ArgumentError, shownValue } from "./argument-error";

function countFrom(name: string, value: Value, least: number): number {
  const count = typeof value === "number" || typeof value === "bigint" ? Number(value) : Number.NaN;
  if (Number.isInteger(count) && count >= least) return count;
  throw new ArgumentError(
    name,
    `The second argument must be a whole number, at least ${least}, not ${shownValue(value)}.`,
  );
}

/** Picks among the values of the frame that are not NULL, given how many there are and the second argument. */
function picking(pick: (count: number, second: Value) => number): Accumulator {
  const values: Value[] = [];
  let head = 0;
  let second: Value = null;
  return {
    add(args): void {
      second = args[1];
      if (args[0] !== null) values.push(args[0]);
    },
    remove([value]): void {
      if (value !== null) head++;
    },
    value: () => (head === values.length ? null : (values[head + pick(values.length - head, second)] ?? null)),
  };
}

export const firstNonNull = (): Accumulator => picking(() => 0);
export const lastNonNull = (): Accumulator => picking((count) => count - 1);
export const nthNonNull = (name: string): Accumulator => picking((_, n) => countFrom(name, n, 1) - 1);

/** Runs over ROWS UNBOUNDED PRECEDING, so the latest row to enter is the current one. */
export function lagNonNull(name: string): Accumulator {
  const values: Value[] = [];
  let result: Value = null;
  return {
    add([value, offset = 1n, otherwise = null]): void {
      const steps = countFrom(name, offset, 0);
      result = steps === 0 ? value : (values.at(-steps) ?? otherwise);
      if (value !== null) values.push(value);
    },
    remove(): void {
      throw new ArgumentError(name, `${name} needs the frame ROWS UNBOUNDED PRECEDING.`);
    },
    value: () => result,
  };
}

/** Runs over ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING, so the next row to leave is the current one. */
export function leadNonNull(name: string): Accumulator {
  const rows: (readonly Value[])[] = [];
  const values: Value[] = [];
  let [currentRow, currentValue] = [0, 0];
  return {
    add(args): void {
      rows.push(args);
      if (args[0] !== null) values.push(args[0]);
    },
    remove([value]): void {
      currentRow++;
      if (value !== null) currentValue++;
    },
    value(): Value {
      const [value = null, offset = 1n, otherwise = null] = rows[currentRow] ?? [];
      const steps = countFrom(name, offset, 0);
      return steps === 0 ? value : (values[currentValue + steps - (value === null ? 1 : 0)] ?? otherwise);
    },
  };
}
