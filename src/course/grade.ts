import type { Sqlite } from "../engine/sqlite/module";
import { type Answer, answerOf } from "./answer";
import type { PracticeRow, PracticeTable, QueryExercise } from "./course";
import { type Difference, differenceOf } from "./difference";
import { columnNames, type Flaw, flawIn, type RowsFlaw, slipIn } from "./flaw";
import { type FramePair, framePair } from "./frame-pair";

export type Verdict = { readonly correct: true; readonly usesWindow: boolean } | Rejection;

export interface Rejection {
  readonly correct: false;
  readonly flaw: Exclude<Flaw, RowsFlaw> | WrongRows;
  /** For an answer that is right on the visible rows: a few others on which it is wrong. `flaw` is about these. */
  readonly counterexample?: readonly PracticeRow[];
  /** The likely cause, in Markdown. */
  readonly note?: string;
  /** What Oriel warns of on the counterexample, as plain text. */
  readonly warning?: string;
}

interface WrongRows {
  readonly kind: "rows";
  readonly difference: Difference;
  readonly frames?: FramePair;
}

type Dataset = readonly PracticeRow[];

interface Failure {
  readonly data: Dataset;
  readonly actual: Answer;
  readonly expected: Answer;
  readonly flaw: Flaw;
}

const DEPENDS_ON_STORAGE =
  "Your answer changes with the order in which the rows happen to be stored. Some `ORDER BY` is missing, or leaves a tie open.";

const FOLDS_ROWS =
  "`GROUP BY` folds each group into one row. To keep the rows, use `PARTITION BY` inside `OVER` instead.";
const GROUP_BY = /\bGROUP\s+BY\b/i;

/** Holds scripts against an exercise's solution, by running both on the same rows. */
export class Grader {
  private readonly answers = new Map<string, Answer>();
  /** Each set of rows is also stored backwards, which shows up an answer that is right by the luck of their order. */
  private readonly datasets: readonly Dataset[];

  constructor(
    private readonly sqlite: Sqlite,
    private readonly exercise: QueryExercise,
  ) {
    const { rows, hidden } = exercise.table;
    this.datasets = [rows, hidden, rows.toReversed(), hidden.toReversed()];
  }

  async grade(script: string): Promise<Verdict> {
    const { solution, table } = this.exercise;
    const first = await this.firstFailure(script, solution);
    if (!first) {
      const { run } = await this.answer(script, table.rows);
      return { correct: true, usesWindow: run.translation.some((statement) => /\bOVER\b/i.test(statement)) };
    }
    const isVisible = first.data === table.rows;
    const failure = isVisible ? first : await this.shrunk(script, first);
    return {
      correct: false,
      flaw: shownFlaw(failure, table),
      counterexample: isVisible ? undefined : failure.data,
      note: await this.causeOf(script, failure),
      warning: isVisible ? undefined : failure.actual.warnings[0]?.message,
    };
  }

  /** A script runs only once on the same rows. */
  async answer(script: string, data: Dataset): Promise<Answer> {
    const key = JSON.stringify([script, data]);
    const answer = this.answers.get(key) ?? (await answerOf(this.sqlite, this.exercise, script, data));
    this.answers.set(key, answer);
    return answer;
  }

  private async failureOn(data: Dataset, script: string, standard: string): Promise<Failure | undefined> {
    const actual = await this.answer(script, data);
    const expected = await this.answer(standard, data);
    const flaw = flawIn(actual, expected, this.exercise.ordered);
    return flaw && { data, actual, expected, flaw };
  }

  private async firstFailure(script: string, standard: string): Promise<Failure | undefined> {
    for (const data of this.datasets) {
      const failure = await this.failureOn(data, script, standard);
      if (failure) return failure;
    }
    return undefined;
  }

  /** Drops runs of rows, ever shorter, for as long as the same kind of flaw remains. In the end no single row can go. */
  private async shrunk(script: string, failure: Failure, length = failure.data.length >> 1): Promise<Failure> {
    const { data, flaw } = failure;
    for (let at = 0; length > 0 && length < data.length && at < data.length; at += length) {
      const smaller = await this.failureOn(data.toSpliced(at, length), script, this.exercise.solution);
      if (smaller?.flaw.kind === flaw.kind) return this.shrunk(script, smaller);
    }
    return length > 1 ? this.shrunk(script, failure, length >> 1) : failure;
  }

  private async causeOf(script: string, { data, flaw, actual, expected }: Failure): Promise<string | undefined> {
    const { mistakes, solution } = this.exercise;
    for (const mistake of mistakes) if (!(await this.firstFailure(script, mistake.script))) return mistake.note;
    if (!(await this.failureOn(data.toReversed(), script, solution))) return DEPENDS_ON_STORAGE;
    if (flaw.kind !== "rows") return undefined;
    const folds = actual.rows.length < expected.rows.length && GROUP_BY.test(script) && !GROUP_BY.test(solution);
    return folds ? FOLDS_ROWS : slipIn(flaw, expected.rows);
  }
}

function shownFlaw({ flaw, actual, expected }: Failure, table: PracticeTable): Rejection["flaw"] {
  if (flaw.kind !== "rows") return flaw;
  return {
    kind: "rows",
    difference: differenceOf(columnNames(expected), expected.rows, flaw.rows, flaw.matching),
    frames: actual.result && expected.result && framePair(table, actual.result, expected.result, flaw),
  };
}
