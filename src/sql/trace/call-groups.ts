import { windowFunction } from "../../windows/catalog";
import type { BoundSelect } from "../names/bound-select";
import type { OrderTerm } from "../syntax/tree";
import { partitionTerms, type WindowCallNode } from "./planned-call";

/** Calls that share one sort. */
export interface CallGroup {
  /** The terms of that sort, as `termIdentity` writes them. */
  readonly sort: readonly string[];
  readonly partitionCount: number;
  readonly calls: WindowCallNode[];
}

export function termIdentity({ expr, descending, nulls }: OrderTerm, bound: BoundSelect): string {
  return `${bound.identity(expr)} ${descending} ${nulls ?? (descending ? "LAST" : "FIRST")}`;
}

/**
 * Groups calls in the order in which SQLite runs them, so that rows and ties come out as they would untraced: each
 * distinct window is one pass, and the one that is written first runs last.
 */
export function groupCalls(calls: readonly WindowCallNode[], bound: BoundSelect): CallGroup[] {
  const passes = new Map<string, CallGroup>();
  for (const call of calls) {
    const { over, span } = call;
    const sort = [...partitionTerms(over), ...over.orderBy].map((term) => termIdentity(term, bound));
    const frame = bound.identity({ kind: "call", name: "frame", args: [], over, span });
    const pass = windowFunction(call.name)?.obeysFrame === false ? `${call.name} ${frame}` : frame;
    const group = passes.get(pass) ?? { sort, partitionCount: over.partitionBy.length, calls: [] };
    group.calls.push(call);
    passes.set(pass, group);
  }
  const groups: CallGroup[] = [];
  for (const pass of [...passes.values()].reverse()) {
    const previous = groups.at(-1);
    const sameSort = previous?.partitionCount === pass.partitionCount && previous.sort.join() === pass.sort.join();
    if (sameSort) previous.calls.push(...pass.calls);
    else groups.push(pass);
  }
  return groups;
}
