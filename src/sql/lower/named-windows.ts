import { ScriptError } from "../script-error";
import { sameName } from "../syntax/names";
import type { Expr, NamedWindow, Window } from "../syntax/tree";
import { isWindowCall, mapChildren } from "../syntax/visit";

/** `expr` with every window written out in full. The clauses keep their places in the text. */
export function withoutNamedWindows(expr: Expr, named: readonly NamedWindow[], depth = 0): Expr {
  if (!isWindowCall(expr)) return mapChildren(expr, (child) => withoutNamedWindows(child, named, depth));
  // A window call inside another is an error, left to SQLite. Resolving it could go round forever.
  if (depth > 0) return expr;
  return mapChildren({ ...expr, over: resolve(expr.over, named, []) }, (child) => withoutNamedWindows(child, named, 1));
}

function resolve(window: Window, named: readonly NamedWindow[], path: readonly NamedWindow[]): Window {
  if (window.base === undefined) return window;
  const definition = named.findLast((other) => sameName(other.name, window.base) && !path.includes(other));
  if (!definition) {
    const circular = path.some(({ name }) => sameName(name, window.base));
    const message = circular
      ? `The window ${window.base} is defined by itself.`
      : `No such window: ${window.base}. Define it with WINDOW ${window.base} AS (…) before ORDER BY.`;
    throw new ScriptError(message, window.span);
  }
  const base = resolve(definition.window, named, [...path, definition]);
  if (window.bare) return { ...base, referenceSpan: window.span };
  const repeated = [
    window.partitionBy.length > 0 && base.partitionBy.length > 0 && "PARTITION BY",
    window.orderBy.length > 0 && base.orderBy.length > 0 && "ORDER BY",
    window.frame && base.frame && "frame",
  ].find((clause) => clause);
  if (repeated) throw new ScriptError(`Cannot override the ${repeated} of window ${window.base}.`, window.span);
  return {
    partitionBy: [...base.partitionBy, ...window.partitionBy],
    orderBy: [...base.orderBy, ...window.orderBy],
    frame: window.frame ?? base.frame,
    span: window.span,
    partitionSpan: window.partitionSpan ?? base.partitionSpan,
    orderSpan: window.orderSpan ?? base.orderSpan,
    rootSpan: base.rootSpan ?? base.span,
  };
}
