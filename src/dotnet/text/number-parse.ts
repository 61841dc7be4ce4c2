import { raise } from "../errors";
import { DECIMAL, FLOAT, integerRange, type Type } from "../types";
import { Decimal } from "../values/decimal";
import { type Culture, EN_US } from "./culture";

export const NUMBER_STYLES = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowLeadingSign: 4,
  Integer: 7,
  AllowTrailingSign: 8,
  AllowParentheses: 16,
  AllowDecimalPoint: 32,
  AllowThousands: 64,
  Number: 111,
  AllowExponent: 128,
  Float: 167,
  AllowCurrencySymbol: 256,
  Currency: 383,
  Any: 511,
  AllowHexSpecifier: 512,
  HexNumber: 515,
} as const;

function usualStyles(type: Type): number {
  if (integerRange(type)) return NUMBER_STYLES.Integer;
  return type === DECIMAL ? NUMBER_STYLES.Number : NUMBER_STYLES.Float | NUMBER_STYLES.AllowThousands;
}

/** `T.Parse(text, styles, culture)` for a numeric type. */
export function parseNumber(
  type: Type,
  text: string,
  styles = usualStyles(type),
  culture = EN_US,
): number | bigint | Decimal {
  const range = integerRange(type);
  const invalid = (): never => raise("Format", `"${text}" is not a valid ${type.text}.`);
  const overflow = (): never => raise("Overflow", `${text.trim()} does not fit in ${type.text}.`);
  if (!range && type !== DECIMAL && /^(NaN|-?Infinity)$/.test(text.trim())) return Number(text);
  const hex = (styles & NUMBER_STYLES.AllowHexSpecifier) !== 0;
  const plain = (hex ? /^\s*([\da-f]+)\s*$/i.exec(text)?.[1] : plainNumber(text, styles, culture)) ?? invalid();
  if (!range) {
    if (hex) raise("Argument", "Only integers can be read as hexadecimal.");
    if (type === DECIMAL) return Decimal.parse(plain);
    const value = type === FLOAT ? Math.fround(Number(plain)) : Number(plain);
    return Number.isFinite(value) ? value : overflow();
  }
  let value = hex ? BigInt(`0x${plain}`) : (wholeNumber(plain) ?? overflow());
  if (hex && value > range.max && value >> BigInt(range.bits) === 0n) value = BigInt.asIntN(range.bits, value);
  if (value < range.min || value > range.max) overflow();
  return range.bits === 64 ? value : Number(value);
}

function wholeNumber(plain: string): bigint | undefined {
  if (/^-?\d+$/.test(plain)) return BigInt(plain);
  const { units, scale } = Decimal.parse(plain).trimmed();
  return scale === 0 ? units : undefined;
}

const patterns = new Map<string, RegExp>();

/** The number with only a minus, digits, a point and an exponent, if the styles allow all that the text holds. */
function plainNumber(text: string, styles: number, culture: Culture): string | undefined {
  const key = `${styles} ${culture.name}`;
  const pattern = patterns.get(key) ?? numberPattern(styles, culture);
  patterns.set(key, pattern);
  const match = pattern.exec(text);
  if (!match) return undefined;
  const [, before, whole, fraction, exponent, after] = match;
  const signs = (before + after).replace(/[^-+()]/g, "");
  if (!/^([-+]|\(\))?$/.test(signs) || whole + fraction === "") return undefined;
  return `${signs === "" || signs === "+" ? "" : "-"}${whole.replace(/\D/g, "") || "0"}${fraction.replace(/^\D/, ".")}${exponent}`;
}

function numberPattern(styles: number, culture: Culture): RegExp {
  const allow = (style: keyof typeof NUMBER_STYLES, pattern: string): string =>
    styles & NUMBER_STYLES[style] ? pattern : "";
  const space = "[\\t-\\r ]*";
  const symbol = culture.currency.replace(/[$.]/g, "\\$&");
  const group = culture.group.replace("\u00a0", "\u00a0 ");
  const sign = `[${allow("AllowLeadingSign", "-+")}${allow("AllowParentheses", "(")}]?`;
  const endSign = `[${allow("AllowTrailingSign", "-+")}${allow("AllowParentheses", ")")}]?`;
  const endSpace = allow("AllowTrailingWhite", space);
  return new RegExp(
    `^${allow("AllowLeadingWhite", space)}(${sign}${allow("AllowCurrencySymbol", `(?:${symbol}${space}${sign})?`)})` +
      `((?:\\d[\\d${allow("AllowThousands", group)}]*)?)` +
      `(${allow("AllowDecimalPoint", `(?:[${culture.point}](?=\\d)\\d+|(?<=\\d)[${culture.point}])?`)})` +
      `(${allow("AllowExponent", "(?:[eE][-+]?\\d+)?")})` +
      `(${endSpace}${endSign}${allow("AllowCurrencySymbol", `(?:${endSpace}${symbol}${endSign})?`)})${endSpace}$`,
  );
}
