import type { DecimalMark } from "../import-options";

/** A number as people write it, taken apart. Which of its separators is the decimal mark is still open. */
export interface WrittenNumber {
  readonly negative: boolean;
  /** Digits and separators. */
  readonly body: string;
  readonly exponent?: number;
  /** A currency, "%", a unit such as "kg", or nothing. */
  readonly symbol: string;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|NZD|INR|SEK|NOK|DKK|PLN|BRL|MXN|kr\.?|zł|Kč|Ft|Rs\.?|руб\.?|円|元|원`;
const IS_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, "u");
const WRITTEN = new RegExp(
  String.raw`^([-+(]?) ?(?:(${CURRENCY}) *)?([-+(]?)([.,]?\d(?:[\d.,' ]*\d)?\.?)(?:[eE]([-+]?\d{1,3}))?(\)?) ?(${CURRENCY}|%|[\p{L}°][\p{L}/]{0,4}[23]?)?([-)]?)$`,
  "u",
);
const LONGEST = 400;

/** Groups of three, or the Indian twos and a three. */
const BODIES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d+))?$/,
};

export function isUnit(symbol: string): boolean {
  return symbol !== "" && symbol !== "%" && !IS_CURRENCY.test(symbol);
}

export function splitNumber(text: string): WrittenNumber | undefined {
  if (text.length > LONGEST) return undefined;
  // Full-width digits, typographic minus signs and no-break spaces become their plain twins.
  const plain = /[^ -~€£]/.test(text) ? text.normalize("NFKC").replace(/[−–]/g, "-").replaceAll("’", "'") : text;
  const match = WRITTEN.exec(plain);
  if (!match) {
    const infinite = /^([-+]?)inf(inity)?$/i.exec(plain);
    return infinite ? { negative: infinite[1] === "-", body: "9", exponent: 999, symbol: "" } : undefined;
  }
  const [, outerSign, prefix, innerSign, body, exponent, innerClose, suffix, outerClose] = match;
  const signs = outerSign + innerSign + innerClose + outerClose;
  if (!["", "+", "-", "()"].includes(signs) || (prefix && suffix)) return undefined;
  // A plus and many digits is a telephone number.
  if (signs === "+" && /^[\d ]{8,}$/.test(body)) return undefined;
  return {
    negative: signs === "-" || signs === "()",
    body,
    exponent: exponent === undefined ? undefined : Number(exponent),
    symbol: prefix ?? suffix ?? "",
  };
}

/** Digits that a number would lose: a leading zero, or more than 64 bits. */
export function isCode({ negative, body, exponent }: WrittenNumber): boolean {
  if (/^0\d+([.,]\d+)?$/.test(body)) return true;
  return exponent === undefined && /^\d{19,}$/.test(body) && !fits(BigInt(negative ? `-${body}` : body));
}

function fits(integer: bigint): boolean {
  return BigInt.asIntN(64, integer) === integer;
}

/** A bigint if it is written as a whole number; undefined if the separators do not suit `mark`. */
export function numberValue(written: WrittenNumber, mark: DecimalMark): bigint | number | undefined {
  const match = BODIES[mark].exec(written.body);
  if (!match) return undefined;
  const [, grouped, separator, fraction] = match;
  const whole = (written.negative ? "-" : "") + (separator ? grouped.replaceAll(separator, "") : grouped);
  const percent = written.symbol === "%";
  if (fraction === undefined && written.exponent === undefined && !percent) {
    const integer = BigInt(whole);
    return fits(integer) ? integer : Number(integer);
  }
  // Shifting the exponent is exact where dividing by 100 is not.
  const value = Number(`${whole}.${fraction ?? 0}e${(written.exponent ?? 0) - (percent ? 2 : 0)}`);
  // Infinity is spelled 9e999; any other overflow, such as 12E456, is some code.
  return Number.isFinite(value) || written.exponent === 999 ? value : undefined;
}
