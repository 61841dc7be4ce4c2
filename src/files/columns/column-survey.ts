import { Form, type Row } from "../grid";
import type { DateOrder, DecimalMark } from "../import-options";
import { booleanValue, isMissing } from "./cell-kind";
import { type DateReadings, readDate } from "./dates";
import { isCode, numberValue, splitNumber, type WrittenNumber } from "./numbers";
import { PlainNumber, POINT, scanBoolean, scanIsoDate } from "./plain-cells";

export interface Example {
  readonly text: string;
  /** Where in the file it stands. */
  readonly offset: number;
}

const EXAMPLES = 3;

/** The cells of one kind in a column: how many, and the first few. */
export class Tally {
  count = 0;
  readonly examples: Example[] = [];

  add(row: Row, column: number): void {
    if (this.count++ < EXAMPLES) this.examples.push({ text: row.text(column), offset: row.starts[column] });
  }
}

/** With this many words a column is text beyond doubt, and the rest of it need not be looked at. */
const PLAINLY_TEXT = 200;
export const DATE_ORDERS: readonly DateOrder[] = ["mdy", "dmy", "ymd"];
const plain = new PlainNumber();

/** What all the cells of one column look like. */
export class ColumnSurvey {
  readonly numbers = new Tally();
  readonly dates = new Tally();
  readonly booleans = new Tally();
  readonly missing = new Tally();
  readonly codes = new Tally();
  readonly words = new Tally();

  /** Numbers that can be read with one decimal mark only. */
  readonly needs: Readonly<Record<DecimalMark, Tally>> = { ".": new Tally(), ",": new Tally() };
  /** Numbers such as 1,234, whose value depends on the mark. */
  readonly eitherMark = new Tally();
  readonly symbols = new Set<string>();
  hasFractions = false;
  /** Integers that a REAL would round. */
  hasLongIntegers = false;
  /** Numbers that are JSON strings. */
  quotedNumbers = 0;

  /** Dates that cannot be read in each order. */
  readonly defies: Readonly<Record<DateOrder, Tally>> = { dmy: new Tally(), mdy: new Tally(), ymd: new Tally() };
  /** Dates whose value depends on the order. */
  readonly eitherOrder = new Tally();
  /** How often each order makes a date earlier than the one above it. */
  readonly stepsBack: Record<DateOrder, number> = { dmy: 0, mdy: 0, ymd: 0 };
  hasOffsets = false;
  /** A date that was not yet in ISO form. */
  respelled?: string;
  private previous: DateReadings = {};

  get values(): number {
    return this.numbers.count + this.dates.count + this.booleans.count;
  }

  get filled(): number {
    return this.values + this.missing.count + this.codes.count + this.words.count;
  }

  get isPlainlyText(): boolean {
    return this.words.count > PLAINLY_TEXT;
  }

  add(row: Row, column: number): void {
    const start = row.starts[column];
    const end = row.ends[column];
    if (start === end || this.isPlainlyText) return;
    if (plain.scan(row.bytes, start, end)) {
      this.addNumber(row, column);
      if (plain.mark === 0) return;
      if (plain.couldGroup && row.forms[column] !== Form.number) this.eitherMark.add(row, column);
      else {
        this.hasFractions = true;
        (plain.mark === POINT ? this.needs["."] : this.needs[","]).add(row, column);
      }
    } else if (scanIsoDate(row.bytes, start, end) > 0) this.dates.add(row, column);
    else if (scanBoolean(row.bytes, start, end) >= 0) this.booleans.add(row, column);
    else this.addText(row, column);
  }

  private addNumber(row: Row, column: number): void {
    this.numbers.add(row, column);
    if (row.forms[column] === Form.string) this.quotedNumbers++;
  }

  private addText(row: Row, column: number): void {
    const text = row.text(column).trim();
    if (text === "") return;
    // No text is both, so whichever the column has held so far is tried first.
    const datesFirst = this.dates.count > 0;
    if (datesFirst && this.addDate(text, row, column)) return;
    const number = splitNumber(text);
    if (number && this.addWrittenNumber(number, row, column)) return;
    if (booleanValue(text) !== undefined) this.booleans.add(row, column);
    else if (isMissing(text)) this.missing.add(row, column);
    else if (datesFirst || !this.addDate(text, row, column)) this.words.add(row, column);
  }

  private addWrittenNumber(number: WrittenNumber, row: Row, column: number): boolean {
    if (isCode(number)) {
      this.codes.add(row, column);
      return true;
    }
    const withPoint = numberValue(number, ".");
    const withComma =
      row.forms[column] === Form.number && number.body.includes(".") ? undefined : numberValue(number, ",");
    const value = withPoint ?? withComma;
    if (value === undefined) return false;
    this.addNumber(row, column);
    if (number.symbol) {
      if (this.symbols.size < 10) this.symbols.add(number.symbol);
    }
    if (withPoint === undefined || withComma === undefined)
      this.needs[withPoint === undefined ? "," : "."].add(row, column);
    else if (withPoint !== withComma) this.eitherMark.add(row, column);
    if (typeof value === "number") this.hasFractions ||= typeof withComma !== "bigint";
    else this.hasLongIntegers ||= !Number.isSafeInteger(Number(value));
    return true;
  }

  private addDate(text: string, row: Row, column: number): boolean {
    const date = readDate(text);
    if (!date) return false;
    this.dates.add(row, column);
    this.hasOffsets ||= date.shifted === true;
    if (date.dmy !== text) this.respelled ??= text;
    for (const order of DATE_ORDERS) {
      const iso = date[order];
      if (iso === undefined) this.defies[order].add(row, column);
      else if (iso < (this.previous[order] ?? "")) this.stepsBack[order]++;
    }
    if (date.dmy !== date.mdy || (date.ymd ?? date.dmy) !== date.dmy) this.eitherOrder.add(row, column);
    this.previous = date;
    return true;
  }
}
