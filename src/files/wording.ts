export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A user's text inside a message: short, and with nothing that a terminal would act on. */
export function quoted(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 39)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, " ")}"`;
}

export function listed(texts: readonly string[]): string {
  const shown = texts.slice(0, 4).map(quoted).join(", ");
  return texts.length > 4 ? `${shown} and ${texts.length - 4} more` : shown;
}
