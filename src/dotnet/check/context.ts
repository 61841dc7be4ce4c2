import type { Expression } from "../syntax/tree";
import type { Type } from "../types";
import type { Compiled, Scope } from "./compiled";

/** Where an expression is being checked. */
export interface Context<Host> {
  readonly scope: Scope<Host>;
  /** The parameters of the enclosing lambdas, outermost first. Their values end the row. */
  readonly locals: readonly { readonly name: string; readonly type: Type }[];
  /** Set inside `checked(...)` and `unchecked(...)`. */
  readonly checked?: boolean;
  /** For the target of each `?.` being checked, its value once known not to be null. */
  readonly receivers: ReadonlyMap<Expression<Host>, Compiled>;
  readonly check: (node: Expression<Host>, context: Context<Host>) => Compiled;
}

function local<Host>({ locals }: Context<Host>, name: string): Compiled | undefined {
  const index = locals.findLastIndex((candidate) => candidate.name === name);
  const fromEnd = locals.length - index;
  return index < 0 ? undefined : { type: locals[index].type, run: (row) => row[row.length - fromEnd] };
}

/** What a lambda's parameter or the host makes of a node, if either knows it. */
export function lookUp<Host>(node: Expression<Host>, context: Context<Host>): Compiled | undefined {
  const receiver = context.receivers.get(node);
  if (receiver) return receiver;
  let root = node;
  while ("target" in root) root = root.target;
  const parameter = root.kind === "name" ? local(context, root.name) : undefined;
  if (parameter) return root === node ? parameter : undefined;
  return context.scope.resolve(node, (inner) => context.check(inner, context));
}
