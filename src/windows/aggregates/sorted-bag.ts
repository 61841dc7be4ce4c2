const CHUNK = 512;

/** Items kept in order as they come and go, in short chunks so that no change moves more than one of them. */
export class SortedBag<T> {
  size = 0;
  private chunks: T[][] = [];
  /** Added before anything was asked. A whole partition is sorted once, not inserted item by item. */
  private unsorted: T[] | undefined = [];
  /** The chunk of the latest look-up, and the number of items before it. A percentile moves little between rows. */
  private cursor = 0;
  private before = 0;

  constructor(private readonly compare: (a: T, b: T) => number) {}

  add(item: T): void {
    this.size++;
    if (this.unsorted) {
      this.unsorted.push(item);
      return;
    }
    const index = this.chunkFor(item);
    const chunk = this.chunks[index];
    chunk.splice(this.firstFrom(chunk, item), 0, item);
    if (index < this.cursor) this.before++;
    if (chunk.length < 2 * CHUNK) return;
    this.chunks.splice(index + 1, 0, chunk.splice(CHUNK));
    if (index < this.cursor) this.cursor++;
  }

  remove(item: T): void {
    this.sort();
    this.size--;
    const index = this.chunkFor(item);
    const chunk = this.chunks[index];
    chunk.splice(this.firstFrom(chunk, item), 1);
    if (index < this.cursor) this.before--;
    if (chunk.length > 0 || this.chunks.length === 1) return;
    this.chunks.splice(index, 1);
    this.cursor = 0;
    this.before = 0;
  }

  at(index: number): T {
    this.sort();
    const { chunks } = this;
    while (index < this.before) this.before -= chunks[--this.cursor].length;
    while (index >= this.before + chunks[this.cursor].length) this.before += chunks[this.cursor++].length;
    return chunks[this.cursor][index - this.before];
  }

  private sort(): void {
    const items = this.unsorted?.sort(this.compare);
    if (!items) return;
    const count = Math.max(1, Math.ceil(items.length / CHUNK));
    this.chunks = Array.from({ length: count }, (_, index) => items.slice(index * CHUNK, (index + 1) * CHUNK));
    this.unsorted = undefined;
  }

  private chunkFor(item: T): number {
    const { chunks } = this;
    return firstWhere(chunks.length - 1, (index) => this.compare(chunks[index][chunks[index].length - 1], item) >= 0);
  }

  private firstFrom(chunk: readonly T[], item: T): number {
    return firstWhere(chunk.length, (index) => this.compare(chunk[index], item) >= 0);
  }
}

function firstWhere(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
