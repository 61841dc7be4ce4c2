import { type Finding, warning } from "../import-options";
import { quoted } from "../wording";
import { columnKind, isValue, kindOf } from "./cell-kind";
import type { ColumnPlan } from "./column-plan";
import { convertText } from "./convert";

type Cells = readonly string[];

const UNIT =
  /^(?:[([].*[)\]]|.*[%°/\p{Sc}].*|[kmcµnMG]?(?:m|g|s|l|L|W|Wh|Pa|V|A|Hz|B)[23²³]?|h|min|t|lbs?|ft|pcs|USD|EUR|GBP)$/u;
const TOTAL =
  /(?<!\p{L})(?:(?:sub)?total[es]?|totaa?lt?|sum|summ[ae]|somme|suma|(?:ins)?gesamt\p{L}*|overall|all|razem|celkem|toplam|итого|всего)(?!\p{L})|[合总總][计計]|합계|총계/iu;

function shown(cells: Cells): string {
  return quoted(cells.filter(Boolean).join(", "));
}

/** A warning if the first of these rows has only words, and has them where the rest have numbers. */
export function unitsRow([first = [], ...rest]: readonly Cells[]): Finding | undefined {
  if (first.some((cell) => isValue(kindOf(cell)))) return undefined;
  const units = first.filter((cell, at) => kindOf(cell) === "label" && isValue(columnKind(rest, at)));
  const sure = units.some((cell) => UNIT.test(cell)) || (units.length > 1 && new Set(units).size > 1);
  if (!sure) return undefined;
  const message = `The first row (${shown(first)}) looks like units or a second header, not data. It was kept.`;
  return warning("units-row", message, { title: "Drop the row", options: { dropFirstRow: true } });
}

export function hasTotalLabel(cells: Cells): boolean {
  return cells.some((cell) => cell.length < 40 && TOTAL.test(cell));
}

/** A warning if `last` adds up the `count` rows above it, whose sums these are. */
export function totalRow(
  last: Cells,
  plans: readonly ColumnPlan[],
  sums: readonly number[],
  count: number,
): Finding | undefined {
  const labelled = hasTotalLabel(last);
  let figures = 0;
  let matches = 0;
  let blanks = 0;
  for (const [at, plan] of plans.entries()) {
    const value = convertText(last[plan.source] ?? "", plan);
    if (value === null || value === "") blanks++;
    if (value === null || typeof value === "string" || plan.type === "boolean" || Number(value) === 0) continue;
    figures++;
    // A total of unrounded figures differs a little from the sum of the rounded ones.
    const slack = Math.abs(sums[at]) * (labelled && plan.type === "real" ? 0.002 : 1e-9);
    if (Math.abs(Number(value) - sums[at]) <= slack) matches++;
  }
  // Without a label, 1 + 2 = 3 is chance.
  const unlabelled = matches === figures && count >= 2 && matches + Math.min(blanks, 1) + Math.min(count - 2, 1) >= 3;
  if (matches === 0 || !(labelled || unlabelled)) return undefined;
  const message = `The last row (${shown(last)}) is a total of the others. It was kept, so sums count everything twice.`;
  return warning("total-row", message, { title: "Drop the row", options: { dropLastRow: true } });
}
