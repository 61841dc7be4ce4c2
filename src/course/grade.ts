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

export interface WrongRows {
  readonly kind: "rows";
  readonly difference: Difference;
  readonly frames?: FramePair;
}

interface Failure {
  readonly data: readonly PracticeRow[];
  readonly actual: Answer;
  readonly expected: Answer;
  readonly flaw: Flaw;
}

type Trial = (data: readonly PracticeRow[]) => Promise<Failure | undefined>;

const DEPENDS_ON_STORAGE =
  "Your answer changes with the order in which the rows happen to be stored. Some `ORDER BY` is missing, or leaves a tie open.";

const FOLDS_ROWS =
  "`GROUP BY` folds each group into one row. To keep the rows, use `PARTITION BY` inside `OVER` instead.";
const GROUP_BY = /\bGROUP\s+BY\b/i;

/** Each set of rows is also stored backwards, which shows up an answer that is right by the luck of their order. */
function datasetsOf({ rows, hidden }: PracticeTable): (readonly PracticeRow[])[] {
  return [rows, hidden, rows.toReversed(), hidden.toReversed()];
}

/** Holds a script against the exercise's solution, which is run afresh on the same rows. */
export async function grade(sqlite: Sqlite, exercise: QueryExercise, script: string): Promise<Verdict> {
  const datasets = datasetsOf(exercise.table);
  const answers = new Map<readonly PracticeRow[], Answer>();
  const against =
    (standard: string): Trial =>
    async (data) => {
      const actual = answers.get(data) ?? (await answerOf(sqlite, exercise, script, data));
      answers.set(data, actual);
      const expected = await answerOf(sqlite, exercise, standard, data);
      const flaw = flawIn(actual, expected, exercise.ordered);
      return flaw && { data, actual, expected, flaw };
    };
  const trial = against(exercise.solution);
  const first = await firstFailure(trial, datasets);
  if (!first) {
    const statements = answers.get(exercise.table.rows)?.run.translation ?? [];
    return { correct: true, usesWindow: statements.some((statement) => /\bOVER\b/i.test(statement)) };
  }

  const isVisible = first.data === exercise.table.rows;
  const failure = isVisible ? first : await shrunk(first, trial);
  const noteOf = async (): Promise<string | undefined> => {
    for (const mistake of exercise.mistakes) {
      if (!(await firstFailure(against(mistake.script), datasets))) return mistake.note;
    }
    if (!(await trial(failure.data.toReversed()))) return DEPENDS_ON_STORAGE;
    const { flaw, actual, expected } = failure;
    if (flaw.kind !== "rows") return undefined;
    const folds =
      actual.rows.length < expected.rows.length && GROUP_BY.test(script) && !GROUP_BY.test(exercise.solution);
    return folds ? FOLDS_ROWS : slipIn(flaw, expected.rows);
  };
  return {
    correct: false,
    flaw: shownFlaw(failure, exercise.table),
    counterexample: isVisible ? undefined : failure.data,
    note: await noteOf(),
    warning: isVisible ? undefined : failure.actual.warnings[0]?.message,
  };
}

async function firstFailure(trial: Trial, datasets: readonly (readonly PracticeRow[])[]): Promise<Failure | undefined> {
  for (const data of datasets) {
    const failure = await trial(data);
    if (failure) return failure;
  }
  return undefined;
}

/** Drops rows for as long as the same kind of flaw remains. */
async function shrunk(failure: Failure, trial: Trial): Promise<Failure> {
  let smallest = failure;
  for (let at = failure.data.length - 1; at >= 0 && smallest.data.length > 1; at--) {
    const smaller = await trial(smallest.data.toSpliced(at, 1));
    if (smaller?.flaw.kind === failure.flaw.kind) smallest = smaller;
  }
  return smallest === failure ? failure : shrunk(smallest, trial);
}

function shownFlaw({ flaw, actual, expected }: Failure, table: PracticeTable): Rejection["flaw"] {
  if (flaw.kind !== "rows") return flaw;
  return {
    kind: "rows",
    difference: differenceOf(columnNames(expected), expected.rows, flaw.rows, flaw.matching),
    frames: actual.result && expected.result && framePair(table, actual.result, expected.result, flaw),
  };
}
