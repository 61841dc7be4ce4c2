import { canBeNull, type Type } from "../types";
import { DateTime } from "./date-time";
import { Decimal } from "./decimal";
import type { Value } from "./value";

const DEFAULTS = new Map<string, Value>(
  Object.entries({
    bool: false,
    long: 0n,
    ulong: 0n,
    TimeSpan: 0n,
    decimal: Decimal.of(0n),
    DateTime: new DateTime(0n),
    DateTimeOffset: { clock: new DateTime(0n), offset: 0n },
    Guid: "00000000-0000-0000-0000-000000000000",
  }),
);

/** `default(T)` */
export function defaultValue(type: Type): Value {
  if (canBeNull(type)) return null;
  return type.name === "KeyValuePair" ? type.args.map(defaultValue) : (DEFAULTS.get(type.name) ?? 0);
}
