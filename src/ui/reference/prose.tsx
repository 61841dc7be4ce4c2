import { createElement, type ReactElement } from "react";

/** Help text, in which backticks mark SQL. */
export function Prose({ text }: { readonly text: string }): ReactElement {
  const pieces = text.split("`").map((piece, index) => (index % 2 ? createElement("code", null, piece) : piece));
  return createElement("span", { className: "reference-prose" }, ...pieces);
}
