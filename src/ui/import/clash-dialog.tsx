import type { ReactElement } from "react";
import type { Clash } from "../../engine/table-operations";
import { listed } from "../../files/wording";
import { Button } from "../kit/button";
import { Dialog } from "../kit/dialog";

interface ClashDialogProps {
  readonly file: File;
  readonly taken: readonly string[];
  readonly answer: (clash?: Clash) => void;
}

export function ClashDialog({ file, taken, answer }: ClashDialogProps): ReactElement {
  const footer = (
    <>
      <Button onClick={() => answer("replace")}>Replace</Button>
      <Button onClick={() => answer("append")}>Append</Button>
      <Button variant="primary" data-autofocus onClick={() => answer("keep-both")}>
        Keep both
      </Button>
    </>
  );
  return (
    <Dialog
      size="sm"
      title={`${listed(taken)} already ${taken.length > 1 ? "exist" : "exists"}`}
      description={`The rows of ${file.name} can replace what is there, follow it, or go under a numbered name.`}
      footer={footer}
      onClose={() => answer()}
    />
  );
}
