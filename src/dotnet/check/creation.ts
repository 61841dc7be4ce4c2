import { CompileError, raise } from "../errors";
import { distinct, mapOf } from "../library/collections";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { anonymousType, INT, isValueType, type Type, typeOf } from "../types";
import { keyOf } from "../values/compare";
import { defaultValue } from "../values/defaults";
import { requireLength } from "../values/sequence";
import type { Value } from "../values/value";
import { type Compiled, throwingAt } from "./compiled";
import type { Context } from "./context";
import { bestType, convertImplicitly } from "./conversions";
import { callSpecial } from "./members";

function closureAs<Host>(type: Type, node: Expression<Host>, context: Context<Host>): Compiled["run"] {
  return convertImplicitly(context.check(node, context), type, node.span).run;
}

/** `new int[3]`, `new int[] { 1, 2 }`, `new[] { 1, 2 }` */
export function newArray<Host>(node: ExpressionOf<"array", Host>, context: Context<Host>): Compiled {
  const items = node.items?.map((item) => ({ value: context.check(item, context), span: item.span }));
  const element = node.element ?? bestType(items?.map(({ value }) => value.type) ?? []);
  if (!element)
    throw new CompileError("The items have no common type. State one, as in new string[] { ... }.", node.span);
  const length = node.length && closureAs(INT, node.length, context);
  const closures = items?.map(({ value, span }) => convertImplicitly(value, element, span).run);
  const run: Compiled["run"] = (row) => {
    const count = Number(length ? length(row) : closures?.length);
    if (count < 0) raise("Overflow", `An array cannot have ${count} elements.`);
    if (closures && closures.length !== count)
      raise("Argument", `The array has ${closures.length} items, but its length is ${count}.`);
    return closures?.map((item) => item(row)) ?? new Array(requireLength(count)).fill(defaultValue(element));
  };
  return { type: typeOf("Array", element), run: throwingAt(node.span, run) };
}

/** `new { Name = name, name.Length }` */
export function newAnonymous<Host>({ fields }: ExpressionOf<"anonymous", Host>, context: Context<Host>): Compiled {
  const names = fields.map(({ name }) => name);
  const values = fields.map(({ name, value }, index) => {
    if (names.indexOf(name) < index) throw new CompileError(`Two members are named ${name}.`, value.span);
    return context.check(value, context);
  });
  return {
    type: anonymousType(
      names,
      values.map(({ type }) => type),
    ),
    run: (row) => values.map(({ run }) => run(row)),
  };
}

const asList = (rows: Value[][]): Value[] => rows.map(([item]) => item);

/** How each collection is made from the rows of an initializer: single items, or keys and values. */
const COLLECTORS = new Map<string, (rows: Value[][], keyType: Type) => Value>([
  ["SqlArray", asList],
  ["List", asList],
  ["HashSet", (rows, type): Value => [...distinct(asList(rows), keyOf(type))]],
  ["SqlMap", (rows, type): Value => mapOf(type, rows)],
  ["Dictionary", (rows, type): Value => mapOf(type, rows)],
]);

/** `new T(args)`, `new SQL.MAP<K, V> { { key, value } }` */
export function newObject<Host>(
  { type, args, items, span }: ExpressionOf<"new", Host>,
  context: Context<Host>,
): Compiled {
  if (!items) {
    return args.length === 0 && isValueType(type)
      ? { type, run: () => defaultValue(type) }
      : callSpecial({ type }, "new", args, span, context);
  }
  const collect = COLLECTORS.get(type.name);
  if (!collect) throw new CompileError(`${type.text} is not a collection, and takes no { } initializer.`, span);
  if (args.length > 0) throw new CompileError("Give the items either in ( ) or in { }, not in both.", span);
  const rows = items.map((parts) => {
    if (parts.length === type.args.length)
      return parts.map((part, index) => closureAs(type.args[index], part, context));
    throw new CompileError(
      `Each item of ${type.text} is ${type.args.length === 1 ? "one value" : "{ key, value }"}.`,
      parts[0]?.span ?? span,
    );
  });
  return {
    type,
    run: throwingAt(span, (row) =>
      collect(
        rows.map((parts) => parts.map((part) => part(row))),
        type.args[0],
      ),
    ),
  };
}
