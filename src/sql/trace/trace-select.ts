import { BoundSelect, type BoundTerm, underCollates } from "../names/bound-select";
import { mapFreeColumns } from "../names/free-columns";
import { column, item, select } from "../syntax/build";
import type { Expr, Query, Select } from "../syntax/tree";
import { findAll, isWindowCall, mapArm, mapChildren } from "../syntax/visit";
import { asStep, type Core, unlinked, withLinks } from "./outputs";
import { type TracedColumn, Untraceable } from "./plan";
import { mayDivideIntegers, watchDivision } from "./probes";
import { TracedSources } from "./sources";
import { LOST, type Place, type Traced } from "./tracing";
import { ROW_ID } from "./window-input";
import { WindowLayers } from "./windowed-select";

/** One SELECT with the ORDER BY and LIMIT of `whole`. */
export function traceSelect(whole: Query, written: Select, place: Place): Traced {
  const bound = new BoundSelect(written, place.environment);
  const exprs = [...bound.items.map(({ expr }) => expr), ...whole.orderBy.map(({ expr }) => expr)];
  const hasWindows = place.runsOnce && exprs.some((expr) => findAll(expr, isWindowCall).length > 0);
  const sources = new TracedSources(bound, place, hasWindows ? 1 : 0);
  const withSubqueries = (expr: Expr): Expr => sources.withSubqueries(expr);
  const { limit, offset } = whole;
  const limited = { ...whole, limit: limit && withSubqueries(limit), offset: offset && withSubqueries(offset) };
  return (hasWindows ? traceWindows : passLinksOn)(limited, bound, sources, place);
}

function watchDivisions(expr: Expr, sources: TracedSources, place: Place): Expr {
  if (isWindowCall(expr)) return expr;
  const inner = mapChildren(expr, (child) => watchDivisions(child, sources, place));
  const readsWindow = (): boolean => findAll(expr, isWindowCall).length > 0 || sources.lineageOf(expr).feeds.length > 0;
  return mayDivideIntegers(inner) && readsWindow() ? watchDivision(inner, place.tracing) : inner;
}

/** A SELECT with no window of its own hands on the links of its sources, where each of its rows comes from one row. */
function passLinksOn(whole: Query, bound: BoundSelect, sources: TracedSources, place: Place): Traced {
  const { tracing } = place;
  const { distinct } = bound.select;
  const reason = bound.isGrouped ? LOST.grouped : distinct && tracing.mayBeEndless ? LOST.recursive : place.unlinked;
  const columns = bound.items.map(({ expr }, at) => ({ ...bound.outputs[at], ...sources.lineageOf(expr) }));
  const shape = { columns, links: sources.links.map((link) => link.select) };

  const withSubqueries = (expr: Expr): Expr => sources.withSubqueries(expr);
  const items = bound.items.map(({ expr }, at) =>
    item(reason ? expr : watchDivisions(expr, sources, place), columns[at].name),
  );
  const inner = mapArm({ ...bound.select, items, from: sources.from }, withSubqueries);
  const core: Core = {
    select: inner,
    items: inner.items.filter((own) => own.kind === "item"),
    links: reason ? [] : sources.links.map(({ ref }) => ref),
    terms: whole.orderBy.map((term) => {
      const { output } = bound.bindTerm(term);
      return {
        ...term,
        output,
        expr: withSubqueries(distinct && output === undefined ? bound.withoutAliases(term.expr) : term.expr),
      };
    }),
  };
  return { query: withLinks(core, whole, tracing), ...(reason ? unlinked(shape, reason) : shape) };
}

function traceWindows(whole: Query, bound: BoundSelect, sources: TracedSources, place: Place): Traced {
  const { tracing, title } = place;
  const { span, distinct } = bound.select;
  const terms = whole.orderBy.map((term): BoundTerm => {
    const { output } = bound.bindTerm(term);
    const expr =
      output === undefined ? withoutAliases(term.expr, bound) : underCollates(term.expr, bound.items[output].expr);
    return { ...term, output, expr };
  });
  const ownTerms = terms.filter(({ output }) => output === undefined);
  const layers = new WindowLayers(
    bound,
    [...bound.items, ...ownTerms].map(({ expr }) => expr),
    tracing,
  );
  const own = layers.plan;
  tracing.selects.push(own);
  if (own.streams && distinct) throw new Untraceable("DISTINCT over a recursive CTE may never end when it is traced.");

  const inherited = bound.isGrouped ? [] : sources.links;
  const columns = bound.items.map(({ expr }, at): TracedColumn => {
    const calls = findAll(expr, isWindowCall).map((node) => layers.callFor(node));
    const { feeds, lost } = sources.lineageOf(expr);
    return {
      ...bound.outputs[at],
      feeds: [...calls.flatMap((call) => (call ? [{ link: 0, call }] : [])), ...(bound.isGrouped ? [] : feeds)],
      lost: calls.includes(undefined) ? LOST.unknown : bound.isGrouped && feeds.length > 0 ? LOST.grouped : lost,
    };
  });

  const above = (expr: Expr): Expr => sources.withSubqueries(layers.above(expr));
  const items = bound.items.map(({ expr }, at) => item(above(watchDivisions(expr, sources, place)), columns[at].name));
  const sorting = layers.isOrderedBy(terms) ? [] : terms;
  const termsAbove = sorting.map((term) =>
    term.output === undefined ? { ...term, expr: above(term.expr) } : whole.orderBy[terms.indexOf(term)],
  );
  const links = [column(ROW_ID, span), ...inherited.map(({ ref }) => layers.carried(ref))];
  const rows = mapArm({ ...bound.select, items: [], groupBy: bound.groupKeys(), from: sources.from }, (expr) =>
    withoutAliases(expr, bound),
  );
  const cutShort = whole.limit !== undefined && sorting.length === 0;
  const source = layers.source(rows, (computed) => mapArm(computed, (expr) => sources.withSubqueries(expr)), cutShort);
  const core = {
    select: select({ distinct, items, ...source, span }),
    items,
    links,
    terms: termsAbove.map((term, at) => ({ ...term, output: sorting[at].output })),
  };
  const traced = {
    query: withLinks(core, whole, tracing),
    columns,
    links: [own, ...inherited.map((link) => link.select)],
  };
  return title === undefined ? traced : asStep(traced, own, place, title);
}

/** The select list moves away from the clauses below it, so they cannot go on using its aliases. */
function withoutAliases(expr: Expr, bound: BoundSelect): Expr {
  const replaced = bound.withoutAliases(expr);
  return mapFreeColumns(replaced, bound.environment, (ref) => {
    if (bound.aliasIndex(ref) < 0) return ref;
    throw new Untraceable(`A subquery here reads ${ref.name}, an alias of the query around it.`);
  });
}
