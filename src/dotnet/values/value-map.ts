import type { Type } from "../types";
import { keyOf } from "./compare";
import type { Value } from "./value";

type Entry = readonly [key: Value, value: Value];

/** SQL.MAP and Dictionary: entries in the order of insertion, with keys compared by `Equals`. */
export class ValueMap implements Iterable<Entry> {
  private readonly entries = new Map<Value, Entry>();
  private readonly identify: (key: Value) => Value;

  constructor(keyType: Type, entries: Iterable<Entry> = []) {
    this.identify = keyOf(keyType);
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.entries.size;
  }

  has(key: Value): boolean {
    return this.entries.has(this.identify(key));
  }

  get(key: Value): Value | undefined {
    return this.entries.get(this.identify(key))?.[1];
  }

  set(key: Value, value: Value): void {
    this.entries.set(this.identify(key), [key, value]);
  }

  [Symbol.iterator](): Iterator<Entry> {
    return this.entries.values();
  }
}
