import type { BinaryOperator } from "./tree";

/** How tightly SQLite's operators bind. */
export const Power = {
  or: 1,
  and: 2,
  not: 3,
  equality: 4,
  comparison: 5,
  bitwise: 6,
  additive: 7,
  multiplicative: 8,
  concatenation: 9,
  collate: 10,
  unary: 11,
  atom: 12,
} as const;

export const BINARY_POWER: Readonly<Record<BinaryOperator, number>> = {
  OR: Power.or,
  AND: Power.and,
  "=": Power.equality,
  "<>": Power.equality,
  IS: Power.equality,
  "IS NOT": Power.equality,
  "<": Power.comparison,
  "<=": Power.comparison,
  ">": Power.comparison,
  ">=": Power.comparison,
  "&": Power.bitwise,
  "|": Power.bitwise,
  "^": Power.bitwise,
  "<<": Power.bitwise,
  ">>": Power.bitwise,
  "+": Power.additive,
  "-": Power.additive,
  "*": Power.multiplicative,
  "/": Power.multiplicative,
  "%": Power.multiplicative,
  "||": Power.concatenation,
  "->": Power.concatenation,
  "->>": Power.concatenation,
};

export const OPERATOR_SPELLINGS: Readonly<Record<string, BinaryOperator>> = { "==": "=", "!=": "<>" };
