/** A table as the editor needs to know it. */
export interface TableOutline {
  readonly name: string;
  readonly columns: readonly ColumnOutline[];
}

export interface ColumnOutline {
  readonly name: string;
  readonly type?: string;
}
