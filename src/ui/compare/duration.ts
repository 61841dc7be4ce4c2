const DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** Two digits are all that a timing in a browser can stand behind. */
export function durationText(milliseconds: number): string {
  return milliseconds < 995 ? `${DIGITS.format(milliseconds)} ms` : `${DIGITS.format(milliseconds / 1000)} s`;
}
