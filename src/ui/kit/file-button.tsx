import type { ComponentProps, ReactElement } from "react";
import { Button } from "./button";

/** Opens the file picker without adding an input to the page. */
export function pickFile(onPick: (file: File) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.addEventListener("change", () => input.files?.[0] && onPick(input.files[0]));
  input.click();
}

interface FileButtonProps extends ComponentProps<typeof Button> {
  readonly onPick: (file: File) => void;
}

export function FileButton({ onPick, ...rest }: FileButtonProps): ReactElement {
  return <Button onClick={() => pickFile(onPick)} {...rest} />;
}
