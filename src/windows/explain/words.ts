import { type Cell, cellText } from "../value";

const LONGEST = 28;

export const grouped = (count: number): string => count.toLocaleString("en-US");

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function ordinal(count: number): string {
  const teen = count % 100 > 10 && count % 100 < 14;
  return grouped(count) + ((!teen && ["th", "st", "nd", "rd"][count % 10]) || "th");
}

export function clipped(text: string, longest = LONGEST): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** A cell inside a formula, where text needs its quotes. */
export function literal(cell: Cell): string {
  return typeof cell === "string" ? `'${clipped(cell)}'` : clipped(cellText(cell), 40);
}

/** The indexes worth printing of `count` items: all of a few, else both ends around a gap, which is undefined. */
export function abridged(count: number, most = 8): (number | undefined)[] {
  if (count <= most) return Array.from({ length: count }, (_, index) => index);
  const head = Array.from({ length: Math.floor((most - 2) / 2) }, (_, index) => index);
  return [...head, undefined, ...head.map((index) => count - head.length + index)];
}

export function series(count: number, term: (index: number) => string, joint: string, most?: number): string {
  return abridged(count, most)
    .map((index) => (index === undefined ? "…" : term(index)))
    .join(joint);
}

/** A number that is only a step on the way, without its long tail. */
export function rounded(number: number, digits = 6): string {
  return Number.isInteger(number) ? String(number) : String(Number(number.toPrecision(digits)));
}
