export const GROWTH_SIZES = [250, 500, 1000, 2000, 4000, 8000, 16_000, 32_000, 64_000] as const;
/** A query that takes longer goes no further. Sizes double, so even a quadratic one stays within four times this. */
export const PATIENCE_MS = 400;
