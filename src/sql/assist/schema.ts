import type { DialectName } from "../dialect";

/** A table as the editor needs to know it. */
export interface TableOutline {
  readonly name: string;
  readonly columns: readonly ColumnOutline[];
}

export interface ColumnOutline {
  readonly name: string;
  readonly type?: string;
}

/** A place in a script that help is wanted for. */
export interface Caret {
  readonly text: string;
  readonly offset: number;
  readonly dialect: DialectName;
  readonly tables: readonly TableOutline[];
}
