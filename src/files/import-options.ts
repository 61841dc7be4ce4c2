export type ColumnType = "integer" | "real" | "boolean" | "date" | "text";
export type DateOrder = "dmy" | "mdy" | "ymd";
export type DecimalMark = "." | ",";

/** What the user has overruled. Whatever is absent is detected. */
export interface ImportOptions {
  /** A label that TextDecoder knows. */
  readonly encoding?: string;
  /** One ASCII character; a space stands for any run of blanks, and "" for a file of one column. */
  readonly delimiter?: string;
  /** The line that holds the column names, or 0 for none. */
  readonly headerLine?: number;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** Leaves out the first row of data, as for a row of units. */
  readonly dropFirstRow?: boolean;
  /** Leaves out the last row, as for a total. */
  readonly dropLastRow?: boolean;
  /** By the column's position in the file. */
  readonly columns?: Readonly<Record<number, { readonly name?: string; readonly type?: ColumnType }>>;
}

/** Something that reading found or changed. */
export interface Finding {
  readonly code: string;
  readonly message: string;
  /** A warning is a guess or a loss that the user should check; a note is only for the record. */
  readonly level: "warning" | "note";
  /** The other choice, which one click makes. */
  readonly remedy?: { readonly title: string; readonly options: ImportOptions };
}

export function warning(code: string, message: string, remedy?: Finding["remedy"]): Finding {
  return { code, message, level: "warning", remedy };
}

export function note(code: string, message: string): Finding {
  return { code, message, level: "note" };
}

/** Hears of progress, from 0 to 1, during a long pass. It may wait, and it cancels by throwing. */
export type Pace = (fraction: number) => void | Promise<void>;
