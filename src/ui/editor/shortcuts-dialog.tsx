import type { ReactElement } from "react";
import { Dialog } from "../kit/dialog";
import "./shortcuts.css";

/** Keys pressed together are joined by "+", and presses that follow each other by a space. Last come a Mac's own. */
type Shortcut = readonly [action: string, keys: string, onMac?: string];

const SHORTCUTS: Readonly<Record<string, readonly Shortcut[]>> = {
  Script: [
    ["Run the script, or the selection", "Mod+Enter"],
    ["Format", "Shift+Alt+F"],
    ["Leave the editor", "Esc Tab"],
    ["Find", "Mod+F"],
    ["Replace", "Ctrl+H", "Mod+Alt+F"],
  ],
  Help: [
    ["Suggest", "Ctrl+Space"],
    ["Take the suggestion", "Tab"],
    ["Explain what is at the caret", "Mod+K Mod+I"],
    ["Show the function's arguments", "Mod+Shift+Space"],
    ["Fix what is marked", "Mod+."],
  ],
  Editing: [
    ["Undo", "Mod+Z"],
    ["Redo", "Mod+Shift+Z"],
    ["Comment lines out, or in", "Mod+/"],
    ["Move lines", "Alt+↑/↓"],
    ["Delete lines", "Mod+Shift+K"],
    ["Select the next match too", "Mod+D"],
  ],
  Results: [
    ["Select another cell", "↑/↓/←/→"],
    ["Copy", "Mod+C"],
  ],
};

const MAC_KEYS: Readonly<Record<string, string>> = { Mod: "⌘", Alt: "⌥", Shift: "⇧", Ctrl: "⌃" };

function Keys({ shortcut: [, keys, onMac = keys] }: { readonly shortcut: Shortcut }): ReactElement {
  const isMac = /Mac|iPhone|iPad/.test(navigator.userAgent);
  const shown = isMac
    ? onMac.replace(/(\w+)\+/g, (_, modifier: string) => MAC_KEYS[modifier])
    : keys.replaceAll("Mod", "Ctrl");
  const [first, second] = shown.split(" ");
  return (
    <dd>
      <kbd>{first}</kbd>
      {second && (
        <>
          {" then "}
          <kbd>{second}</kbd>
        </>
      )}
    </dd>
  );
}

export function ShortcutsDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" size="lg" onClose={onClose}>
      <div className="shortcuts">
        {Object.entries(SHORTCUTS).map(([title, shortcuts]) => (
          <section key={title}>
            <h3 className="section-title">{title}</h3>
            <dl>
              {shortcuts.map((shortcut) => (
                <div key={shortcut[0]}>
                  <dt>{shortcut[0]}</dt>
                  <Keys shortcut={shortcut} />
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
