/** The bucket, counted from 0, that ntile gives row `index` of `rows`. The first buckets take the rows left over. */
export function bucketOf(index: number, rows: number, buckets: number): number {
  const [least, spare] = [Math.floor(rows / buckets), rows % buckets];
  const inLarger = spare * (least + 1);
  return Math.floor(index < inLarger ? index / (least + 1) : spare + (index - inLarger) / least);
}
