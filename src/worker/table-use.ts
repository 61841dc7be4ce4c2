import { type Lexeme, lexemes } from "../sql/assist/lexemes";
import type { DialectName } from "../sql/dialect";
import { nameKey } from "../sql/syntax/names";

/** In rising order: a table that is both created and read counts as created. */
const USES = ["reads", "writes", "creates"] as const;
export type TableUse = (typeof USES)[number];

const BEFORE_TABLE = new Set(["FROM", "JOIN", "INTO", "UPDATE", "TABLE", "VIEW", "IN", "INSERT", "DELETE"]);
const ENDS_FROM = new Set("WHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT SELECT SET VALUES RETURNING ;".split(" "));
const SKIPPED = new Set(["IF", "NOT", "EXISTS"]);

function unquoted({ kind, text }: Lexeme): string {
  const close = text.at(-1) ?? "";
  return kind === "quoted" || kind === "string" ? text.slice(1, -1).replaceAll(close + close, close) : text;
}

function impliedUse(before: readonly string[]): TableUse {
  const [last, second, third] = before;
  if (last === "TABLE" || last === "VIEW") return second === "CREATE" || third === "CREATE" ? "creates" : "writes";
  if (last === "INTO") return second === "INSERT" || second === "REPLACE" || third === "OR" ? "writes" : "creates";
  const writes = ["UPDATE", "INSERT", "DELETE"].includes(last) || second === "DELETE";
  return writes ? "writes" : "reads";
}

/**
 * The names that stand where a table can, by `nameKey`. It reads words, not a tree, so it serves every dialect and
 * unfinished scripts too. A column, a comment or a text that is spelled like a table does not count.
 */
export function tableUses(script: string, dialect: DialectName): Map<string, TableUse> {
  const words = lexemes(script, dialect).filter(
    ({ kind, text }) => kind !== "comment" && !SKIPPED.has(text.toUpperCase()),
  );
  const upper = words.map(({ text }) => text.toUpperCase());
  const uses = new Map<string, TableUse>();
  const ctes = new Set<string>();
  // For each open bracket, whether a FROM clause is under way in it.
  const inFrom = [false];
  for (let at = 0; at < words.length; at++) {
    const before = upper.slice(Math.max(0, at - 3), at).reverse();
    const word = upper[at];
    const listed = inFrom.at(-1) && (before[0] === "," || before[0] === "(");
    const isTablePlace = BEFORE_TABLE.has(before[0]) || listed;
    if (word === "(") inFrom.push(Boolean(isTablePlace) && before[0] !== "IN");
    else if (word === ")" && inFrom.length > 1) inFrom.pop();
    else if (word === "FROM" || ENDS_FROM.has(word)) inFrom[inFrom.length - 1] = word === "FROM";
    else if (words[at].kind === "symbol") continue;
    else if (isTablePlace && !BEFORE_TABLE.has(word)) {
      const qualified = upper[at + 1] === ".";
      while (upper[at + 1] === "." && at + 2 < words.length) at += 2;
      const key = nameKey(unquoted(words[at]));
      const rank = Math.max(USES.indexOf(uses.get(key) ?? "reads"), USES.indexOf(impliedUse(before)));
      if (qualified || !ctes.has(key)) uses.set(key, USES[rank]);
    } else if (upper[at + 1] === "AS" && upper[at + 2] === "(") ctes.add(nameKey(unquoted(words[at])));
    if (word === ";") ctes.clear();
  }
  return uses;
}
