import type { DialectName } from "../dialect";

const columns = (list: string) => list.split(", ").map((own) => ({ name: own.split(":")[0], type: own.split(":")[1] }));

export const tables = [
  { name: "sales", columns: columns("shop:TEXT, day:TEXT, cups:INTEGER") },
  { name: "shops", columns: columns("shop:TEXT, floor area:REAL, order:INTEGER") },
];

/** The caret is at the ‸. */
export function caret(marked: string, dialect: DialectName = "sqlite") {
  return { text: marked.replace("‸", ""), offset: marked.indexOf("‸"), dialect, tables };
}
