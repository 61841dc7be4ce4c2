import { CHAR, DOUBLE, FLOAT } from "../types";
import { keyOf, keyText } from "./compare";
import type { Boxed } from "./value";

/** `GetHashCode()`: .NET's number for integers, floating-point numbers, bool, char, DateTime and TimeSpan. */
export function hashCode(boxed: Boxed | null): number {
  if (!boxed) return 0;
  const key = keyOf(boxed.type)(boxed.value);
  if (typeof key === "bigint") return fold(key);
  if (typeof key !== "number") return typeof key === "boolean" ? Number(key) : hashText(keyText(key) ?? "");
  if (boxed.type === DOUBLE) return key === 0 ? 0 : fold(new BigInt64Array(Float64Array.of(key).buffer)[0]);
  if (boxed.type === FLOAT) return key === 0 ? 0 : new Int32Array(Float32Array.of(key).buffer)[0];
  return boxed.type === CHAR ? key | (key << 16) : key | 0;
}

function fold(bits: bigint): number {
  return Number(BigInt.asIntN(32, bits ^ (bits >> 32n)));
}

/** Two djb2 hashes, of the even and the odd characters. */
function hashText(text: string): number {
  const hashes = [5381, 5381];
  for (let index = 0; index < text.length && text[index] !== "\0"; index++) {
    hashes[index % 2] = Math.imul(hashes[index % 2], 33) ^ text.charCodeAt(index);
  }
  return (hashes[0] + Math.imul(hashes[1], 1566083941)) | 0;
}
