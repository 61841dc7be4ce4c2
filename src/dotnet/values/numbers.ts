import { raise } from "../errors";
import type { ArithmeticOperator } from "../syntax/tree";
import { DECIMAL, DOUBLE, FLOAT, INT, integerRange, type Type, UINT } from "../types";
import { Decimal, divisionByZero } from "./decimal";

export type Numeric = number | bigint | Decimal;

function overflow(value: Numeric, type: Type): never {
  return raise("Overflow", `${value} does not fit in ${type.text}.`);
}

/** Brings a whole number into an integral type: by wrapping around, or if `checked` by throwing. */
export function fitInteger(type: Type, checked: boolean): (value: bigint) => number | bigint {
  const { bits = 32, min = 0n, max = 0n } = integerRange(type) ?? {};
  const wrap = min < 0n ? BigInt.asIntN : BigInt.asUintN;
  return (value) => {
    if (checked && (value < min || value > max)) overflow(value, type);
    return bits === 64 ? wrap(bits, value) : Number(wrap(bits, value));
  };
}

export function toDouble(value: Numeric): number {
  return value instanceof Decimal ? value.toNumber() : Number(value);
}

/** A cast between two of the numeric types, char and the enums. */
export function numericCast(from: Type, to: Type, checked: boolean): (value: Numeric) => Numeric {
  const fromReal = from === FLOAT || from === DOUBLE;
  if (to === DOUBLE) return toDouble;
  if (to === FLOAT) return (value) => Math.fround(toDouble(value));
  if (to === DECIMAL) {
    if (fromReal) return (value) => Decimal.fromNumber(Number(value), from === FLOAT ? 7 : 15);
    return (value) => (value instanceof Decimal ? value : Decimal.of(BigInt(value)));
  }
  const target = integerRange(to) ? to : INT;
  const narrow = fitInteger(target, checked || from === DECIMAL);
  // What x64 processors give for a floating-point number that is out of range.
  const limit = target === UINT || integerRange(target)?.bits === 64 ? 2 ** 63 : 2 ** 31;
  const reach = to.name === "ulong" ? 2 ** 64 : limit;
  return (value) => {
    if (value instanceof Decimal) return narrow(value.round(0, "truncate").units);
    if (typeof value === "bigint") return narrow(value);
    if (!fromReal || (value >= -limit && value < reach)) return narrow(BigInt(Math.trunc(value)));
    return checked && Math.trunc(value) !== -limit ? overflow(value, to) : narrow(BigInt(-limit));
  };
}

type Operations<Operand> = Partial<Record<ArithmeticOperator, (a: Operand, b: Operand) => Operand>>;

const REAL: Operations<number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

const EXACT: Operations<Decimal> = {
  "+": (a, b) => a.add(b),
  "-": (a, b) => a.subtract(b),
  "*": (a, b) => a.multiply(b),
  "/": (a, b) => a.divide(b),
  "%": (a, b) => a.remainder(b),
};

const WHOLE: Operations<bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? divisionByZero() : a / b),
  "%": (a, b) => (b === 0n ? divisionByZero() : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

/** Unchecked int arithmetic is the commonest kind, and needs no bigint. */
const INT_SHORTCUTS: Operations<number> = {
  "+": (a, b) => (a + b) | 0,
  "-": (a, b) => (a - b) | 0,
  "*": Math.imul,
  "%": (a, b) => (b === 0 ? divisionByZero() : (a % b) | 0),
};

export type Operation = (a: Numeric, b: Numeric) => Numeric;

/** An operator on two values of int, uint, long, ulong, float, double or decimal, if the type has it. */
export function arithmetic(operator: ArithmeticOperator, type: Type, checked: boolean): Operation | undefined {
  const real = REAL[operator];
  if (type === DOUBLE) return real as Operation | undefined;
  if (type === FLOAT) return real && ((a, b): number => Math.fround(real(a as number, b as number)));
  if (type === DECIMAL) return EXACT[operator] as Operation | undefined;
  const shortcut = type === INT && !checked && INT_SHORTCUTS[operator];
  if (shortcut) return shortcut as Operation;
  const whole = WHOLE[operator];
  const shifts = operator === "<<" || operator === ">>";
  const mask = shifts ? BigInt((integerRange(type)?.bits ?? 0) - 1) : -1n;
  const narrow = fitInteger(type, operator === "/" || (checked && !shifts));
  return whole && ((a, b): Numeric => narrow(whole(BigInt(a as number | bigint), BigInt(b as number | bigint) & mask)));
}

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
