import type { Span } from "../../../windows/span";
import { withoutNamedWindows } from "../../lower/named-windows";
import { ScriptError } from "../../script-error";
import { column as columnRef, literal, query, select } from "../../syntax/build";
import type { Expr, OrderTerm, Select, Star } from "../../syntax/tree";
import { compileCondition } from "./conditions";
import { type Context, isNamed, newScope, type OutputColumn, type Scope, type Typed, type TypedQuery } from "./context";
import { compileOperand, compileValue } from "./expressions";
import { keyed, speller } from "./keys";
import { identityOf, readColumn } from "./names";
import { namedItem } from "./outputs";
import { compileSource } from "./sources";

/** One column of the select list. */
interface Selected {
  readonly value: Typed;
  readonly name?: string;
  /** As written, or as if written. */
  readonly written: Expr;
  readonly isRowId?: boolean;
}

export interface TypedSelect extends TypedQuery {
  /** The ORDER BY terms as expressions, where the query may have the numbers of columns. */
  readonly sortKeys: readonly OrderTerm[];
}

function expandStar({ table, span }: Star, scope: Scope): Selected[] {
  const relations = scope.relations.filter(({ name }) => table === undefined || isNamed(name, table));
  if (relations.length === 0) {
    throw new ScriptError(table === undefined ? "SELECT * needs a FROM." : `No table here is called ${table}.`, span);
  }
  return relations.flatMap((relation) =>
    relation.columns
      .filter(({ isRowId }) => !isRowId)
      .map((column) => ({
        value: readColumn({ scope, relation, column }, span, scope.relations.length > 1),
        name: column.name,
        written: columnRef(column.sqlName, span, relation.name),
      })),
  );
}

function rowIds(scope: Scope, span: Span): Selected[] {
  return scope.relations.flatMap((relation) =>
    relation.columns
      .filter(({ isRowId }) => isRowId)
      .map((column) => {
        const value = readColumn({ scope, relation, column }, span, true);
        return { value, written: value.expr, isRowId: true };
      }),
  );
}

function outputColumns(selected: readonly Selected[]): OutputColumn[] {
  const names = new Set(selected.flatMap(({ name }) => name?.toLowerCase() ?? []));
  const taken = new Set<string>();
  return selected.map(({ name, value: { type, origin }, written, isRowId }, at) => {
    let sqlName = name || `${isRowId ? "row id " : "column"}${at + 1}`;
    while (taken.has(sqlName.toLowerCase()) || (sqlName !== name && names.has(sqlName.toLowerCase()))) sqlName += "_";
    taken.add(sqlName.toLowerCase());
    return { name, sqlName, type, origin, isRowId, span: written.span };
  });
}

function compileGroupKeys(keys: readonly Expr[], scope: Scope, context: Context): Expr[] {
  const lowered = keys.map((key) => {
    const before = scope.ungrouped.length;
    const value = compileOperand(key, { ...context, place: { title: "GROUP BY" } });
    if (scope.ungrouped.length > before) return keyed(value);
    throw new ScriptError(
      "Each GROUP BY expression must read a column. T-SQL cannot group by a column's number.",
      key.span,
    );
  });
  for (const key of keys) {
    scope.groupKeys.add(identityOf(key, scope));
    if (key.kind === "collate") scope.groupKeys.add(identityOf(key.operand, scope));
  }
  return lowered;
}

/** The output that an ORDER BY term names by number, alias or expression; -1 for none. */
export function outputNamedBy(
  expr: Expr,
  columns: readonly OutputColumn[],
  identities: readonly string[] = [],
): number {
  if (expr.kind === "literal" && /^\d+$/.test(expr.text ?? "")) {
    if (Number(expr.value) >= 1 && Number(expr.value) <= columns.length) return Number(expr.value) - 1;
    throw new ScriptError(`ORDER BY ${expr.text} is out of range: the query has ${columns.length} columns.`, expr.span);
  }
  // ORDER BY 'Total' is a constant, even where 'Total' is an alias.
  if (expr.kind === "literal" || expr.kind === "parameter") {
    throw new ScriptError("ORDER BY cannot sort by a constant or a variable.", expr.span);
  }
  if (expr.kind !== "column" || expr.table !== undefined) return -1;
  const matches = columns.flatMap(({ name }, at) => (isNamed(name, expr.name) ? at : []));
  if (matches.every((at) => identities[at] === identities[matches[0]])) return matches[0] ?? -1;
  throw new ScriptError(`Ambiguous column name '${expr.name}': the select list has it twice.`, expr.span);
}

function checkGrouping({ ungrouped: [loose] }: Scope): void {
  if (!loose) return;
  throw new ScriptError(
    `Column '${loose.name}' is invalid here because it is not contained in either an aggregate function or the GROUP BY clause.`,
    loose.span,
  );
}

/** `outer.scope` is that of the query around this one. */
export function compileSelect(node: Select, orderBy: readonly OrderTerm[], outer: Context): TypedSelect {
  const from = node.from && compileSource(node.from, outer);
  const aliases = node.items.flatMap((own) => (own.kind === "item" && own.alias) || []);
  const scope = { ...newScope(from?.relations ?? [], outer.scope), aliases };
  const at = (title: string, aggregates = false, windows = false): Context => ({
    ...outer,
    scope,
    place: { title, aggregates, windows },
  });
  const inlined = (expr: Expr): Expr => withoutNamedWindows(expr, node.windows);
  const twice = node.windows.find(
    ({ name }, index) => node.windows.findIndex((own) => isNamed(own.name, name)) < index,
  );
  if (twice) throw new ScriptError(`The window ${twice.name} is defined twice.`, twice.window.span);

  const where = node.where && compileCondition(node.where, at("WHERE"));
  const groupBy = compileGroupKeys(node.groupBy, scope, at("GROUP BY"));
  scope.ungrouped.length = 0;
  const selected = node.items.flatMap((own): Selected | Selected[] => {
    if (own.kind === "star") return expandStar(own, scope);
    const value = compileValue(inlined(own.expr), at("the select list", true, true));
    return { value, name: own.alias ?? (own.expr.kind === "column" ? own.expr.name : undefined), written: own.expr };
  });
  const having = node.having && compileCondition(node.having, at("HAVING", true));

  const shown = outputColumns(selected);
  const identities = orderBy.length > 0 ? selected.map(({ written }) => identityOf(written, scope)) : [];
  const inOrderBy = {
    ...outer,
    scope,
    place: { title: "an expression in ORDER BY", aggregates: true, windows: true, qualifies: true },
  };
  const terms = orderBy.map((term) => {
    const named = outputNamedBy(term.expr, shown, identities);
    const output = named >= 0 ? named : identities.indexOf(identityOf(term.expr, scope));
    if (output < 0 && node.distinct) {
      throw new ScriptError(
        "ORDER BY items must appear in the select list if SELECT DISTINCT is specified.",
        term.span,
      );
    }
    const value = output >= 0 ? selected[output].value : compileOperand(inlined(term.expr), inOrderBy);
    return { term, output, value };
  });

  const isGrouped = groupBy.length > 0 || having !== undefined || scope.hasAggregate;
  if (isGrouped) checkGrouping(scope);
  const all =
    outer.carriesRowIds && !isGrouped && !node.distinct ? [...selected, ...rowIds(scope, node.span)] : selected;
  const columns = outputColumns(all);
  const items = all.map(({ value }, index) =>
    namedItem((node.distinct ? speller(value.type)(value) : value).expr, columns[index].sqlName),
  );
  const body = select({ distinct: node.distinct, items, from: from?.source, where, groupBy, having, span: node.span });
  const sorted = terms.map(({ term, output, value }): OrderTerm => {
    if (output >= 0 && value.type.family !== "text") {
      return { ...term, expr: items[output].alias ? columnRef(columns[output].sqlName, term.span) : value.expr };
    }
    // SQLite would take a constant for a column's number.
    return { ...term, expr: value.expr.kind === "literal" ? literal(null, term.span) : keyed(value) };
  });
  return {
    query: query(body, { orderBy: sorted }),
    columns,
    isSingleRow: !from || (isGrouped && groupBy.length === 0),
    sortKeys: terms.map(({ term, value }) => ({ ...term, expr: keyed(value) })),
  };
}
