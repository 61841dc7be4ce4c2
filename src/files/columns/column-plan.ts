import { placeOf } from "../file-error";
import { type ColumnType, type DateOrder, type DecimalMark, type Finding, note, warning } from "../import-options";
import { counted, listed, quoted } from "../wording";
import type { ColumnSurvey, Example, Tally } from "./column-survey";
import { type Conventions, chooseMark, chooseOrder } from "./conventions";
import { readDate } from "./dates";
import { isUnit } from "./numbers";

/** How one column of the file becomes a column of the table. */
export interface ColumnPlan {
  readonly name: string;
  /** Its position in the file. */
  readonly source: number;
  readonly type: ColumnType;
  /** What CREATE TABLE says. */
  readonly declared: "INTEGER" | "REAL" | "NUMERIC" | "TEXT";
  readonly mark: DecimalMark;
  readonly order: DateOrder;
  /** The user chose the type, so a cell that does not suit it is NULL. */
  readonly forced: boolean;
  readonly findings: readonly Finding[];
}

interface Subject {
  readonly name: string;
  readonly source: number;
  readonly survey: ColumnSurvey;
  readonly bytes: Uint8Array;
}

const DECLARED = { integer: "INTEGER", boolean: "INTEGER", real: "REAL", date: "TEXT", text: "TEXT" } as const;
const PLURALS = { integer: "numbers", real: "numbers", boolean: "true or false", date: "dates", text: "text" } as const;
/** Finding a line takes a pass over the file, so a very wide and very long one gets fewer. */
const LINE_SEARCH_BYTES = 2 ** 30;

function total(tallies: readonly Tally[]): number {
  return tallies.reduce((sum, tally) => sum + tally.count, 0);
}

function cited(tallies: readonly Tally[], { bytes, source }: Subject): string {
  const cite = ({ text, offset }: Example): string =>
    offset * source > LINE_SEARCH_BYTES ? quoted(text) : `${quoted(text)} on line ${placeOf(bytes, offset).line}`;
  const examples = tallies.flatMap((tally) => tally.examples).sort((a, b) => a.offset - b.offset);
  const shown = examples.slice(0, 3).map(cite);
  const more = total(tallies) - shown.length;
  return shown.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The type that most cells have. */
function likeliestType(survey: ColumnSurvey, mark: DecimalMark): ColumnType {
  const { numbers, dates, booleans, eitherMark } = survey;
  if (survey.values + survey.codes.count === 0 || survey.isPlainlyText) return "text";
  if (dates.count > numbers.count && dates.count >= booleans.count) return "date";
  if (booleans.count > numbers.count) return "boolean";
  return survey.hasFractions || eitherMark.examples.some(({ text }) => text.includes(mark)) ? "real" : "integer";
}

function misfitsOf(survey: ColumnSurvey, type: ColumnType, mark: DecimalMark, order: DateOrder): Tally[] {
  const { words, codes, numbers, dates, booleans } = survey;
  if (type === "date") return [words, codes, numbers, booleans, survey.defies[order]];
  if (type === "boolean") return [words, codes, numbers, dates];
  return [words, dates, booleans, survey.needs[mark === "." ? "," : "."]];
}

/** Why a column of mostly `type` has to stay text, if it has to. */
function reasonsForText(
  subject: Subject,
  type: ColumnType,
  misfits: readonly Tally[],
  file: Conventions,
): Finding[] | undefined {
  const { survey, source } = subject;
  const name = quoted(subject.name);
  const numeric = PLURALS[type] === "numbers";
  const remedy = { title: `Read as ${PLURALS[type]}`, options: { columns: { [source]: { type } } } };
  if (numeric && survey.codes.count > 0) {
    return [
      note(
        "codes",
        `${name} stays text, so that codes such as ${quoted(survey.codes.examples[0].text)} keep every digit.`,
      ),
    ];
  }
  const symbols = [...survey.symbols];
  const count = total(misfits);
  if (count > 0) {
    if (2 * count > survey.filled - survey.missing.count || symbols.some(isUnit)) return [];
    const message = `${name} stays text, and sorts as text, because of ${counted(count, "cell")} unlike the rest: ${cited(misfits, subject)}.`;
    return [warning("stays-text", message, remedy)];
  }
  // A program that writes other numbers bare has quoted these on purpose, as it would ids.
  if (
    type === "integer" &&
    file.hasBareNumbers &&
    survey.quotedNumbers === survey.numbers.count &&
    symbols.length === 0
  ) {
    return [
      warning("stays-text", `${name} stays text, and sorts as text, because its digits are JSON strings.`, remedy),
    ];
  }
  if (!numeric || (symbols.length < 2 && !symbols.some(isUnit))) return undefined;
  if (symbols.length > 1 && symbols.every(isUnit)) return [];
  return [warning("stays-text", `${name} stays text, because numbers in it have units: ${listed(symbols)}.`, remedy)];
}

/** What reading a column as `type` changes. */
function changes(subject: Subject, type: ColumnType, mark: DecimalMark, order: DateOrder): Finding[] {
  const { survey } = subject;
  const name = quoted(subject.name);
  const notes: string[] = [];
  if (type === "boolean") notes.push("true and false became 1 and 0");
  else if (type === "date") {
    const { respelled } = survey;
    if (respelled) notes.push(`dates became ISO text, ${quoted(respelled)} as ${readDate(respelled)?.[order]}`);
    if (survey.hasOffsets) notes.push("times with an offset were moved to UTC");
  } else {
    if (mark === ",") notes.push("the comma is the decimal mark");
    if (survey.quotedNumbers > 0) notes.push("numbers written as strings became numbers");
    for (const symbol of survey.symbols) {
      notes.push(symbol === "%" ? "percentages became fractions, 25% as 0.25" : `${quoted(symbol)} was left off`);
    }
  }
  const findings = notes.length > 0 ? [note("converted", `In ${name}, ${notes.join("; ")}.`)] : [];
  if (survey.missing.count === 0) return findings;
  const message = `In ${name}, ${counted(survey.missing.count, "cell")} became NULL: ${cited([survey.missing], subject)}.`;
  return [...findings, warning("missing-values", message)];
}

export function planColumn(subject: Subject, file: Conventions): ColumnPlan {
  const { name, source, survey } = subject;
  const forcedType = file.options.columns?.[source]?.type;
  const { chosen: mark, doubt: markDoubt } = chooseMark(name, survey, file);
  const { chosen: order, doubt: orderDoubt } = chooseOrder(name, survey, file);
  const type = forcedType ?? likeliestType(survey, mark);
  const plan = { name, source, mark, order, forced: forcedType !== undefined };
  const misfits = misfitsOf(survey, type, mark, order);
  const reasons = type === "text" ? [] : forcedType ? undefined : reasonsForText(subject, type, misfits, file);
  if (reasons) return { ...plan, type: "text", declared: "TEXT", findings: reasons };

  const findings = changes(subject, type, mark, order);
  const doubt = type === "date" ? orderDoubt : markDoubt;
  if (doubt) findings.push(doubt);
  if (total(misfits) > 0) {
    const message = `In ${quoted(name)}, cells that are not ${PLURALS[type]} became NULL: ${cited(misfits, subject)}.`;
    findings.push(warning("missing-values", message));
  }
  // NUMERIC holds a long integer and a fraction side by side without rounding either.
  const declared = type === "real" && survey.hasLongIntegers ? "NUMERIC" : DECLARED[type];
  return { ...plan, type, declared, findings };
}
