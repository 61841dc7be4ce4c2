import { type DateOrder, type DecimalMark, type Finding, type ImportOptions, warning } from "../import-options";
import { quoted } from "../wording";
import { type ColumnSurvey, DATE_ORDERS } from "./column-survey";
import { readDate } from "./dates";

/** What the whole file tells about how its numbers and dates are written. */
export interface Conventions {
  readonly options: ImportOptions;
  readonly delimiter?: string;
  /** Set when some columns prove it and none disagrees. */
  readonly mark?: DecimalMark;
  readonly order?: DateOrder;
  /** Whether it has numbers that are not JSON strings. */
  readonly hasBareNumbers: boolean;
}

interface Choice<T> {
  readonly chosen: T;
  /** Present when the other choice was as possible. */
  readonly doubt?: Finding;
}

const ORDER_NAMES: Readonly<Record<DateOrder, string>> = {
  dmy: "day first",
  mdy: "month first",
  ymd: "year first",
};

function only<T>(items: readonly (T | undefined)[]): T | undefined {
  const distinct = new Set(items.filter((item) => item !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function provenMark({ needs }: ColumnSurvey): DecimalMark | undefined {
  if (needs["."].count + needs[","].count === 0) return undefined;
  return needs[","].count > needs["."].count ? "," : ".";
}

/** The orders that read the most dates, less any that nobody uses with such separators. */
function possibleOrders({ defies, eitherOrder }: ColumnSurvey): DateOrder[] {
  const fewest = Math.min(...DATE_ORDERS.map((order) => defies[order].count));
  const possible = DATE_ORDERS.filter((order) => defies[order].count === fewest);
  const separator = /\d([-/.])/.exec(eitherOrder.examples[0]?.text ?? "")?.[1];
  const usual = possible.filter(
    (order) => separator === "-" || order === "dmy" || (order === "mdy" && separator !== "."),
  );
  return usual.length > 0 ? usual : possible;
}

export function conventionsOf(
  surveys: readonly ColumnSurvey[],
  options: ImportOptions,
  delimiter?: string,
): Conventions {
  const typed = surveys.filter((survey) => survey.words.count + survey.codes.count === 0);
  return {
    options,
    delimiter,
    hasBareNumbers: surveys.some((survey) => survey.numbers.count > survey.quotedNumbers),
    mark: only(typed.map(provenMark)),
    order: only(typed.map((survey) => (survey.eitherOrder.count > 0 ? only(possibleOrders(survey)) : undefined))),
  };
}

export function chooseMark(name: string, survey: ColumnSurvey, file: Conventions): Choice<DecimalMark> {
  const known = provenMark(survey) ?? file.options.decimalMark;
  const example = survey.eitherMark.examples[0]?.text;
  if (known || example === undefined) return { chosen: known ?? "." };
  const hasComma = example.includes(",");
  // Semicolons separate the cells where the comma is taken by decimals.
  const amongIntegers = survey.numbers.count > survey.eitherMark.count;
  const chosen = file.mark ?? (file.delimiter === ";" && (hasComma || amongIntegers) ? "," : ".");
  const isDecimal = example.includes(chosen);
  const sure = file.mark ? isDecimal || hasComma : file.delimiter === "," || (!hasComma && file.delimiter !== ";");
  if (sure) return { chosen };
  const reading = isDecimal ? "a decimal mark" : "a thousands separator";
  const message = `In ${quoted(name)}, the ${hasComma ? "comma" : "point"} of ${quoted(example)} could mark decimals or thousands. It was read as ${reading}.`;
  const remedy = {
    title: isDecimal ? "Read as thousands" : "Read as decimals",
    options: { decimalMark: chosen === "." ? "," : "." },
  } as const;
  return { chosen, doubt: warning("ambiguous-number", message, remedy) };
}

export function chooseOrder(name: string, survey: ColumnSurvey, file: Conventions): Choice<DateOrder> {
  const told = file.options.dateOrder;
  if (told && survey.defies[told].count === 0) return { chosen: told };
  const possible = possibleOrders(survey);
  if (file.order && possible.includes(file.order)) return { chosen: file.order };
  const readings = (text: string): number => new Set(possible.map((order) => readDate(text.trim())?.[order])).size;
  const example = survey.eitherOrder.examples.find(({ text }) => readings(text) > 1)?.text.trim();
  if (example === undefined) return { chosen: possible[0] };
  // Files are mostly in date order; failing that, a file with European numbers has European dates.
  const customary = file.delimiter === ";" || file.mark === "," ? "dmy" : "mdy";
  const oddness = (order: DateOrder): number => (survey.stepsBack[order] > 0 ? 2 : 0) + (order === customary ? 0 : 1);
  const [chosen, other] = possible.toSorted((a, b) => oddness(a) - oddness(b));
  const message = `The dates in ${quoted(name)} read both ${ORDER_NAMES[chosen]} and ${ORDER_NAMES[other]}. They were read ${ORDER_NAMES[chosen]}: ${quoted(example)} is ${readDate(example)?.[chosen]}.`;
  const remedy = { title: `Read ${ORDER_NAMES[other]}`, options: { dateOrder: other } };
  return { chosen, doubt: warning("ambiguous-date-order", message, remedy) };
}
