import { Ordering } from "../../windows/ordering";
import { rowsInOrder } from "../../windows/sort-rows";
import type { Layer } from "./plan";

// Changing a frame or a function leaves the sort as it was. Columns that two queries share have the same arrays, so
// those tell that the keys are the same, and their end is the end of the entry.
const latest = new WeakMap<object, { readonly signature: readonly unknown[]; readonly ordering: Ordering }>();

/** The order of a SELECT's first layer. It is not worked out again if the latest query on these columns had it. */
export function firstOrdering({ partitionBy, orderBy }: Layer, rowCount: number): Ordering {
  const keys = [...partitionBy, ...orderBy];
  const signature = [
    partitionBy.length,
    ...keys.flatMap((key) => [key.values.tags, key.collation, key.descending, key.nullsFirst]),
  ];
  const anchor = keys[0]?.values.tags ?? {};
  const known = latest.get(anchor);
  if (known?.signature.length === signature.length && known.signature.every((part, at) => part === signature[at]))
    return known.ordering;
  const ordering = new Ordering(rowsInOrder(rowCount), partitionBy, orderBy);
  latest.set(anchor, { signature, ordering });
  return ordering;
}
