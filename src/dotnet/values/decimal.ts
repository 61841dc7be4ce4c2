import { raise } from "../errors";

const MAX_UNITS = (1n << 96n) - 1n;
const MAX_SCALE = 28;

type Rounding = "toEven" | "awayFromZero" | "truncate" | "floor" | "ceiling";

const powers: bigint[] = [];
function tenTo(exponent: number): bigint {
  powers[exponent] ??= 10n ** BigInt(exponent);
  return powers[exponent];
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const twiceRest = magnitude(dividend % divisor) * 2n;
  if (twiceRest === 0n) return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const whole = magnitude(divisor);
  const away = {
    toEven: twiceRest > whole || (twiceRest === whole && quotient % 2n !== 0n),
    awayFromZero: twiceRest >= whole,
    truncate: false,
    floor: negative,
    ceiling: !negative,
  }[rounding];
  return away ? quotient + (negative ? -1n : 1n) : quotient;
}

/**
 * System.Decimal: `units` × 10^-`scale`, in 96 bits and at most 28 places. The scale is part of the value
 * (1.50 prints as 1.50), which general decimal libraries do not keep.
 */
export class Decimal {
  private constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}

  /** The nearest decimal to `units` × 10^-`scale`. */
  static of(units: bigint, scale = 0): Decimal {
    if (scale < 0) return Decimal.of(units * tenTo(Math.min(-scale, MAX_SCALE + 2)));
    if (scale <= MAX_SCALE && magnitude(units) <= MAX_UNITS) return new Decimal(units, scale);
    if (scale - String(units).length > MAX_SCALE) return new Decimal(0n, MAX_SCALE);
    return Decimal.quotient(units, tenTo(scale), Math.min(scale, MAX_SCALE));
  }

  /** From plain digits, as in `-1.50` or `2e-3`. */
  static parse(text: string): Decimal {
    const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    return Decimal.of(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  /** .NET keeps 15 digits of a double and 7 of a float. */
  static fromNumber(value: number, digits = 15): Decimal {
    if (!Number.isFinite(value)) raise("Overflow", `${value} does not fit in a decimal.`);
    return Decimal.parse(value.toExponential(digits - 1)).trimmed();
  }

  private static quotient(dividend: bigint, divisor: bigint, maxScale: number): Decimal {
    for (let scale = maxScale; scale >= 0; scale--) {
      const units = divideRounding(dividend * tenTo(scale), divisor, "toEven");
      if (magnitude(units) <= MAX_UNITS) return new Decimal(units, scale);
    }
    return raise("Overflow", "The value is too large or too small for a decimal.");
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * tenTo(scale - this.scale);
  }

  /** Without trailing zeros, down to `minScale` places. */
  trimmed(minScale = 0): Decimal {
    let { units, scale } = this as Decimal;
    for (; scale > minScale && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  subtract(other: Decimal): Decimal {
    return this.add(other.negate());
  }

  multiply(other: Decimal): Decimal {
    // .NET keeps the scale of a zero product only while both factors fit in 32 bits.
    if (this.units * other.units === 0n && magnitude(this.units + other.units) >= 1n << 32n) return Decimal.of(0n);
    return Decimal.of(this.units * other.units, this.scale + other.scale);
  }

  divide(other: Decimal): Decimal {
    if (other.units === 0n) divisionByZero();
    const scale = Math.max(this.scale, other.scale);
    const quotient = Decimal.quotient(this.unitsAt(scale), other.unitsAt(scale), MAX_SCALE);
    const naturalScale = Math.max(0, this.scale - other.scale);
    return quotient.trimmed(quotient.units === 0n && this.units !== 0n ? 0 : naturalScale);
  }

  remainder(other: Decimal): Decimal {
    if (other.units === 0n) divisionByZero();
    if (magnitude(this.unitsAt(MAX_SCALE)) < magnitude(other.unitsAt(MAX_SCALE))) return this;
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  round(places: number, rounding: Rounding): Decimal {
    if (places >= this.scale) return this;
    return new Decimal(divideRounding(this.units, tenTo(this.scale - places), rounding), places);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    return Math.sign(Number(this.unitsAt(scale) - other.unitsAt(scale)));
  }

  toNumber(): number {
    return Number(`${this.units}e-${this.scale}`);
  }

  toString(): string {
    const digits = String(magnitude(this.units)).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    return `${this.units < 0n ? "-" : ""}${digits.slice(0, point)}${this.scale > 0 ? "." : ""}${digits.slice(point)}`;
  }
}

export function divisionByZero(): never {
  return raise("DivideByZero", "Attempted to divide by zero.");
}
