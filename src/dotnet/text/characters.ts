/** What `char.IsWhiteSpace` accepts, which is not quite JavaScript's `\s`. */
export const WHITE_SPACE = /[\t-\r\x85\p{Z}]/u;

/** .NET maps one character to one: `ß` has no upper case, and a final `Σ` is not special. */
function mapCase(text: string, map: (text: string) => string): string {
  if (/^[ -~]*$/.test(text)) return map(text);
  return text.replace(/./gs, (character) => (map(character).length === 1 ? map(character) : character));
}

export function upperCase(text: string): string {
  return mapCase(text, (piece) => piece.toUpperCase());
}

export function lowerCase(text: string): string {
  return mapCase(text, (piece) => piece.toLowerCase());
}
