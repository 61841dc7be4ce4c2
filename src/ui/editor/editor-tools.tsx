import { Keyboard, TextAlignStart } from "lucide-react";
import { type ReactElement, type RefObject, useState } from "react";
import { IconButton } from "../kit/button";
import type { EditorHandle } from "./editor";
import { ShortcutsDialog } from "./shortcuts-dialog";

/** The editor's buttons, for a toolbar. */
export function EditorTools({ editor }: { readonly editor: RefObject<EditorHandle | null> }): ReactElement {
  const [listing, setListing] = useState(false);
  return (
    <>
      <IconButton icon={TextAlignStart} label="Format" onClick={() => editor.current?.format()} />
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        className="shortcuts-button"
        onClick={() => setListing(true)}
      />
      {listing && <ShortcutsDialog onClose={() => setListing(false)} />}
    </>
  );
}
