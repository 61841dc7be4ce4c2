// A spreadsheet runs a cell that starts with one of these signs. An apostrophe before it keeps the cell text.
// Text that already looks guarded gets one more, so that reading can always take one off.
const FORMULA = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and the `="007"` that exporters write to keep a spreadsheet off a code. */
export function unguardFormula(text: string): string {
  if (text.startsWith("'")) return FORMULA.test(text) ? text.slice(1) : text;
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
