import type { BoundSelect, BoundTerm } from "../names/bound-select";
import { mapOuterColumns } from "../names/free-columns";
import { explicitCollate, findColumn, presenterOf } from "../names/scope";
import { call, column, derived, item, literal, query, select } from "../syntax/build";
import type { ColumnRef, Expr, Query, Select, Source } from "../syntax/tree";
import { findAll, isWindowCall, mapChildren, mapTerms, partsOf } from "../syntax/visit";
import { completed, fenced } from "./fences";
import { showGroups } from "./grouped-input";
import { type CallGroup, groupCalls, termIdentity } from "./layers";
import { type Layer, type PlannedCall, Untraceable, type WindowedSelect } from "./plan";
import { partitionTerms, planCall, type WindowCallNode, windowKeys } from "./planned-call";
import type { Tracing } from "./tracing";
import { ROW_ID, WindowInput } from "./window-input";

/** A source and a condition that records each row read from it. */
interface Stage {
  readonly from: Source;
  readonly where?: Expr;
}

/**
 * Takes a SELECT with windows apart into subqueries: one that computes and numbers its input rows, then one for each
 * sort. SQLite still computes every value; the subqueries only let us see the rows on their way.
 */
export class WindowLayers {
  private readonly input: WindowInput;
  private readonly groups: readonly CallGroup[];
  private readonly written: readonly WindowCallNode[];
  private readonly planned = new Map<string, PlannedCall>();
  private readonly layers: Layer[] = [];
  private readonly builders: ((below: Stage) => Stage)[] = [];
  readonly plan: WindowedSelect;

  /** `exprs` are the select list and the ORDER BY terms. */
  constructor(
    private readonly bound: BoundSelect,
    exprs: readonly Expr[],
    private readonly tracing: Tracing,
  ) {
    this.input = new WindowInput(bound, tracing.recorder, tracing.textOf);
    const calls = exprs.flatMap((expr) => findAll(expr, isWindowCall));
    const identities = calls.map((node) => bound.identity(node));
    this.written = calls.filter((_, at) => identities.indexOf(identities[at]) === at);
    this.groups = groupCalls(this.written, bound);

    const grouped = bound.isGrouped;
    const ungrouped = grouped ? showGroups(bound, exprs, this.input) : [];
    if (!grouped) this.input.showSourceColumns();
    for (const group of this.groups) this.addLayer(group);
    this.plan = {
      tape: this.input.tape,
      input: this.input.shown,
      layers: this.layers,
      calls: this.written.flatMap((node) => this.callFor(node) ?? []),
      streams: tracing.mayBeEndless && !grouped && !this.sorts,
      ungrouped,
    };
  }

  callFor(node: WindowCallNode): PlannedCall | undefined {
    return this.planned.get(this.bound.identity(node));
  }

  /** An expression of the SELECT, as the query above the layers reads it. */
  above(expr: Expr): Expr {
    if (isWindowCall(expr)) return asComputed(column(this.valueName(expr), expr.span), expr);
    if (this.bound.isAggregate(expr)) return asComputed(this.input.reference(expr), expr);
    const fromInput = (ref: ColumnRef): Expr => (findColumn(this.bound.scope, ref) ? this.input.reference(ref) : ref);
    if (expr.kind === "column") return fromInput(expr);
    const inSubquery = (inner: Query): Query => {
      const rewired = mapOuterColumns(inner, this.bound.environment, fromInput);
      this.refuseOuterAggregates(rewired);
      return rewired;
    };
    return mapChildren(expr, (child) => this.above(child), inSubquery);
  }

  /** A link of an earlier step, as the query above the layers reads it. */
  carried(link: ColumnRef): Expr {
    return this.input.reference(link);
  }

  /** Whether the last layer's order is already the one that `terms` ask for. */
  isOrderedBy(terms: readonly BoundTerm[]): boolean {
    const { sort } = this.groups[this.groups.length - 1];
    return terms.every((term, at) => termIdentity(term, this.bound) === sort[at]);
  }

  /** Call this last, when `above` has seen every expression. `cutShort` says that a LIMIT may stop the reading. */
  source(rows: Select, finish: (select: Select) => Select, cutShort: boolean): Stage {
    const { streams } = this.plan;
    const input = this.input.query(rows, finish);
    // A sort reads all its input before it gives a row. With none, the picture would lack the rows not yet read.
    const first: Stage = {
      from: this.sorts || streams ? fenced(input) : completed(query(everything({ from: fenced(input) }))),
    };
    const last = this.builders.reduce((below, build) => build(below), first);
    return cutShort && !streams ? { from: completed(query(everything(last))) } : last;
  }

  private get sorts(): boolean {
    return this.groups.some(({ sort }) => sort.length > 0);
  }

  private valueName(node: WindowCallNode): string {
    const identity = this.bound.identity(node);
    return `oriel:value:${this.written.findIndex((other) => this.bound.identity(other) === identity)}`;
  }

  private addLayer({ calls }: CallGroup): void {
    const { bound, input, tracing } = this;
    const [{ over, span }] = calls;
    const tape = tracing.recorder.tape();
    const layer = this.layers.length;
    this.layers.push({
      partitionBy: windowKeys(partitionTerms(over), bound, input),
      orderBy: windowKeys(over.orderBy, bound, input),
      observedOrder: tape.addColumn(),
    });
    for (const node of calls) {
      const results = { label: tracing.textOf(node.span), values: tape.addColumn(), presenter: presenterOf(node, []) };
      const planned = planCall(node, { bound, input, layer, results, inScript: tracing.inScript });
      if (planned) this.planned.set(bound.identity(node), planned);
    }
    const items = calls.map((node) => item(this.overInput(node), this.valueName(node)));
    const recorded = [ROW_ID, ...calls.map((node) => this.valueName(node))].map((name) => column(name, span));
    this.builders.push((below) => {
      const all = everything(below);
      return {
        from: derived(query({ ...all, items: [...all.items, ...items] })),
        where: tape.recordEach(recorded, span),
      };
    });
  }

  private overInput(node: WindowCallNode): Expr {
    const read = (operand: Expr): Expr =>
      operand.kind === "keyed"
        ? { ...operand, key: this.input.reference(operand.key), value: this.input.reference(operand.value) }
        : this.input.reference(operand);
    const readKey = (key: Expr): Expr => this.input.reference(key.kind === "keyed" ? key.key : key);
    // JSON stops being JSON, and becomes mere text, when it passes through a subquery.
    const readArgument = node.name.startsWith("json") ? (arg: Expr): Expr => this.above(arg) : read;
    const { args, withinGroup, filter, over } = node;
    return {
      ...node,
      args: args.map(readArgument),
      withinGroup: withinGroup && mapTerms(withinGroup, read),
      filter: filter && read(filter),
      over: { ...over, partitionBy: over.partitionBy.map(readKey), orderBy: mapTerms(over.orderBy, readKey) },
    };
  }

  /** An aggregate of outer columns alone belongs to the outer query, which here is no longer the user's. */
  private refuseOuterAggregates(inner: Query): void {
    for (const aggregate of partsOf(inner).exprs.filter(this.bound.isAggregate)) {
      const columns = partsOf(aggregate).exprs.filter((part) => part.kind === "column");
      if (columns.length > 0 && columns.every(({ name }) => name.startsWith("oriel:"))) {
        throw new Untraceable("A subquery here aggregates the columns of the query around it.");
      }
    }
  }
}

function everything({ from, where }: Stage): Select {
  return select({ items: [{ kind: "star", span: from.span }], from, where, span: from.span });
}

/** A column brings a collation of its own to a comparison, and a function's value does not. */
function asComputed(ref: ColumnRef, original: Expr & { readonly name: string }): Expr {
  const { span } = ref;
  const isJson = isWindowCall(original) && original.name.startsWith("json_");
  const value = isJson ? call("json", [ref], span) : call("ifnull", [ref, literal(null, span)], span);
  const collate = explicitCollate(original);
  return collate ? { ...collate, operand: value } : value;
}
