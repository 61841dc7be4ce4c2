import { sameName } from "../syntax/names";
import type { ColumnRef, Expr, Query, Select, Values } from "../syntax/tree";
import { armsOf, type MapExpr, mapArm, mapArms, mapChildren, mapCtes, mapTerms } from "../syntax/visit";
import { type Environment, findColumn, scopeOf, withCtes } from "./scope";

type MapColumn = (column: ColumnRef) => Expr;

/** Maps the columns that `expr` takes from around it: its own, and those that its subqueries do not supply. */
export function mapFreeColumns(expr: Expr, environment: Environment, map: MapColumn): Expr {
  if (expr.kind === "column") return map(expr);
  return mapChildren(
    expr,
    (child) => mapFreeColumns(child, environment, map),
    (query) => mapOuterColumns(query, environment, map),
  );
}

/** Maps the columns that make a subquery correlated. */
export function mapOuterColumns(query: Query, outer: Environment, map: MapColumn): Query {
  const environment = withCtes(outer, query.ctes);
  const mapQuery = (inner: Query): Query => mapOuterColumns(inner, environment, map);
  const within = (arm: Select | Values, seesAliases: boolean): MapExpr => {
    const scope = arm.kind === "select" ? scopeOf(arm.from, environment) : [];
    const items = arm.kind === "select" && seesAliases ? arm.items : [];
    const isAlias = ({ table, name }: ColumnRef): boolean =>
      table === undefined && items.some((item) => item.kind === "item" && sameName(item.alias, name));
    return (expr) =>
      mapFreeColumns(expr, environment, (ref) => (findColumn(scope, ref) || isAlias(ref) ? ref : map(ref)));
  };
  const mapOneArm = (arm: Select | Values): Select | Values => {
    if (arm.kind === "values") return mapArm(arm, within(arm, false));
    const { items, windows } = mapArm(
      { ...arm, from: undefined, where: undefined, groupBy: [], having: undefined },
      within(arm, false),
    );
    return { ...mapArm({ ...arm, items: [], windows: [] }, within(arm, true), mapQuery), items, windows };
  };
  const [first, second] = armsOf(query.body);
  return {
    ...query,
    ctes: mapCtes(query.ctes, mapQuery),
    body: mapArms(query.body, mapOneArm),
    // A compound is ordered by its own output alone.
    orderBy: second ? query.orderBy : mapTerms(query.orderBy, within(first, true)),
  };
}

export function outerColumnsOf(query: Query, environment: Environment): ColumnRef[] {
  const found: ColumnRef[] = [];
  mapOuterColumns(query, environment, (ref) => found[found.push(ref) - 1]);
  return found;
}
