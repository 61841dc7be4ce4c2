import { derived, literal, query, selectAll, table } from "../syntax/build";
import type { Query, Source } from "../syntax/tree";

/**
 * A subquery that SQLite must run as it stands. With an OFFSET it is neither merged into the query around it, which
 * would evaluate random() once for each mention, nor handed that query's conditions.
 */
export function fenced(inner: Query): Source {
  const { limit = literal(-1n, inner.span), offset = literal(0n, inner.span) } = inner;
  return derived({ ...inner, limit, offset });
}

/** A subquery that runs to its end, even if the query around it stops early. */
export function completed(inner: Query): Source {
  const { span } = inner;
  const name = "oriel:complete";
  return derived(query(selectAll(table(name, span)), { ctes: [{ name, materialized: true, query: inner, span }] }));
}
