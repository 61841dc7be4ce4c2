/** Frees large bytes now, where the browser can. Left to the collector, they would add to the next peak of memory. */
export function discard({ buffer }: Uint8Array): void {
  (buffer as { transfer?: (length: number) => unknown }).transfer?.(0);
}
