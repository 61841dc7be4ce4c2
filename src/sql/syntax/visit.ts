import { mapOffsets } from "../../windows/frame";
import type { Body, Call, Cte, Expr, OrderTerm, Query, Select, Source, TableSource, Values, Window } from "./tree";

export type MapExpr = (expr: Expr) => Expr;
type MapQuery = (query: Query) => Query;

const unchanged: MapQuery = (query) => query;

export function mapTerms(terms: readonly OrderTerm[], map: MapExpr): OrderTerm[] {
  return terms.map((term) => ({ ...term, expr: map(term.expr) }));
}

export function mapWindow(window: Window, map: MapExpr): Window {
  const { partitionBy, orderBy, frame } = window;
  return {
    ...window,
    partitionBy: partitionBy.map(map),
    orderBy: mapTerms(orderBy, map),
    frame: frame && { ...frame, ...mapOffsets(frame, map) },
  };
}

/** `expr` with its direct parts mapped, in the order of the text. */
export function mapChildren(expr: Expr, mapChild: MapExpr, mapQuery: MapQuery = unchanged): Expr {
  const map: MapExpr = (child) => mapChild(child);
  switch (expr.kind) {
    case "literal":
    case "column":
    case "parameter":
      return expr;
    case "unary":
    case "cast":
    case "collate":
      return { ...expr, operand: map(expr.operand) };
    case "binary":
      return { ...expr, left: map(expr.left), right: map(expr.right) };
    case "like":
      return {
        ...expr,
        operand: map(expr.operand),
        pattern: map(expr.pattern),
        escape: expr.escape && map(expr.escape),
      };
    case "between":
      return { ...expr, operand: map(expr.operand), low: map(expr.low), high: map(expr.high) };
    case "in": {
      const { set } = expr;
      const operand = map(expr.operand);
      return { ...expr, operand, set: set.kind === "query" ? mapQuery(set) : { ...set, items: set.items.map(map) } };
    }
    case "case":
      return {
        ...expr,
        operand: expr.operand && map(expr.operand),
        branches: expr.branches.map(({ when, result }) => ({ when: map(when), result: map(result) })),
        otherwise: expr.otherwise && map(expr.otherwise),
      };
    case "call":
      return {
        ...expr,
        args: expr.args.map(map),
        orderBy: expr.orderBy && mapTerms(expr.orderBy, map),
        withinGroup: expr.withinGroup && mapTerms(expr.withinGroup, map),
        filter: expr.filter && map(expr.filter),
        over: expr.over && mapWindow(expr.over, map),
      };
    case "subquery":
      return { ...expr, query: mapQuery(expr.query) };
    case "row":
      return { ...expr, items: expr.items.map(map) };
    case "keyed":
      return { ...expr, key: map(expr.key), value: map(expr.value) };
  }
}

export function childrenOf(expr: Expr): Expr[] {
  const children: Expr[] = [];
  mapChildren(expr, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** The outermost parts of `expr` that pass `test`, short of subqueries. */
export function findAll<Found extends Expr>(expr: Expr, test: (expr: Expr) => expr is Found): Found[] {
  return test(expr) ? [expr] : childrenOf(expr).flatMap((child) => findAll(child, test));
}

export function isWindowCall(expr: Expr): expr is Call & { readonly over: Window } {
  return expr.kind === "call" && expr.over !== undefined;
}

export function mapSource(source: Source, map: MapExpr, mapQuery: MapQuery): Source {
  if (source.kind === "table") return { ...source, args: source.args?.map((arg) => map(arg)) };
  if (source.kind === "derived") return { ...source, query: mapQuery(source.query) };
  const [left, right] = [mapSource(source.left, map, mapQuery), mapSource(source.right, map, mapQuery)];
  return { ...source, left, right, on: source.on && map(source.on) };
}

/** `arm` with each whole expression mapped, and each derived table. */
export function mapArm<Arm extends Select | Values>(arm: Arm, map: MapExpr, mapQuery: MapQuery = unchanged): Arm {
  if (arm.kind === "values") return { ...arm, rows: arm.rows.map((row) => row.map((expr) => map(expr))) };
  return {
    ...arm,
    items: arm.items.map((item) => (item.kind === "item" ? { ...item, expr: map(item.expr) } : item)),
    from: arm.from && mapSource(arm.from, map, mapQuery),
    where: arm.where && map(arm.where),
    groupBy: arm.groupBy.map((expr) => map(expr)),
    having: arm.having && map(arm.having),
    windows: arm.windows.map(({ name, window }) => ({ name, window: mapWindow(window, (expr) => map(expr)) })),
    qualify: arm.qualify && map(arm.qualify),
  };
}

export function armsOf(body: Body): (Select | Values)[] {
  return body.kind === "compound" ? [...armsOf(body.left), body.right] : [body];
}

export function mapArms(body: Body, map: (arm: Select | Values) => Select | Values): Body {
  return body.kind === "compound" ? { ...body, left: mapArms(body.left, map), right: map(body.right) } : map(body);
}

export function mapCtes(ctes: readonly Cte[], mapQuery: MapQuery): Cte[] {
  return ctes.map((cte) => ({ ...cte, query: mapQuery(cte.query) }));
}

/** `query` with each whole expression mapped, and each CTE and derived table. */
export function mapQueryParts(query: Query, map: MapExpr, mapQuery: MapQuery): Query {
  return {
    ...query,
    ctes: mapCtes(query.ctes, mapQuery),
    body: mapArms(query.body, (arm) => mapArm(arm, map, mapQuery)),
    orderBy: mapTerms(query.orderBy, map),
    limit: query.limit && map(query.limit),
    offset: query.offset && map(query.offset),
  };
}

/** Rebuilds a tree from the leaves up, through all its subqueries. */
export function rewrite<Node extends Expr | Query>(
  node: Node,
  after: { readonly expr?: MapExpr; readonly query?: MapQuery },
): Node extends Query ? Query : Expr {
  const mapExpr: MapExpr = (expr) => {
    const rebuilt = mapChildren(expr, mapExpr, mapQuery);
    return after.expr?.(rebuilt) ?? rebuilt;
  };
  const mapQuery: MapQuery = (query) => {
    const rebuilt = mapQueryParts(query, mapExpr, mapQuery);
    return after.query?.(rebuilt) ?? rebuilt;
  };
  return (node.kind === "query" ? mapQuery(node) : mapExpr(node)) as Node extends Query ? Query : Expr;
}

/** Every expression and query of a tree, inner ones first. */
export function partsOf(node: Expr | Query): { exprs: Expr[]; queries: Query[] } {
  const exprs: Expr[] = [];
  const queries: Query[] = [];
  rewrite(node, { expr: (expr) => exprs[exprs.push(expr) - 1], query: (query) => queries[queries.push(query) - 1] });
  return { exprs, queries };
}

/** The tables and derived tables of a FROM clause. */
export function leavesOf(source: Source | undefined): Exclude<Source, { kind: "join" }>[] {
  if (!source) return [];
  return source.kind === "join" ? [...leavesOf(source.left), ...leavesOf(source.right)] : [source];
}

/** Every table, view or CTE that a query names, in its subqueries too. */
export function tablesOf(query: Query): TableSource[] {
  return partsOf(query)
    .queries.flatMap(({ body }) => armsOf(body))
    .flatMap((arm) => (arm.kind === "select" ? leavesOf(arm.from) : []))
    .filter((leaf) => leaf.kind === "table");
}
