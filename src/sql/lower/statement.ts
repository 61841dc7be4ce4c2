import type { Catalog } from "../dialect";
import { type Environment, withCtes } from "../names/scope";
import type { Sql } from "../syntax/tree";
import { mapCtes } from "../syntax/visit";
import { lowerCalls } from "./calls";
import { lowerStructure, lowerSubqueries } from "./structure";

/** Lowers the trees of a statement in full. */
export function lowerStatement(sql: Sql, catalog: Catalog): Sql {
  let environment: Environment = { catalog, ctes: new Map() };
  return sql.map((part) => {
    if (typeof part === "string" || part.kind === "verbatim") return part;
    if (part.kind === "query") return lowerCalls(lowerStructure(part, environment));
    if (part.kind !== "with") return lowerCalls(lowerSubqueries(part, environment));
    environment = withCtes(environment, part.ctes);
    return { ...part, ctes: mapCtes(part.ctes, (query) => lowerCalls(lowerStructure(query, environment))) };
  });
}
