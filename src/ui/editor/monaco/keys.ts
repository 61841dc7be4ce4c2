import { type editor, KeyCode } from "monaco-editor/editor";

const KEEPS_TAB_FREE = new Set([KeyCode.Tab, KeyCode.Shift]);
const PICKS_SUGGESTION = new Set([KeyCode.UpArrow, KeyCode.DownArrow, KeyCode.PageUp, KeyCode.PageDown]);

/** Tab indents only while the user is at work in the editor: on the way through, and after Escape, it moves on. */
function freeTab(view: editor.IStandaloneCodeEditor): void {
  const setFree = (tabFocusMode: boolean): void => view.updateOptions({ tabFocusMode });
  setFree(true);
  view.onDidBlurEditorWidget(() => setFree(true));
  view.onMouseDown(() => setFree(false));
  view.onKeyDown(({ keyCode }) => {
    if (!KEEPS_TAB_FREE.has(keyCode)) setFree(keyCode === KeyCode.Escape);
  });
}

/** Enter starts a new line, unless the user has asked for the suggestions or moved among them. */
function guardEnter(view: editor.IStandaloneCodeEditor): void {
  view.onKeyDown(({ keyCode, ctrlKey }) => {
    if (keyCode === KeyCode.Enter) return;
    const asked = PICKS_SUGGESTION.has(keyCode) || (ctrlKey && keyCode === KeyCode.Space);
    view.updateOptions({ acceptSuggestionOnEnter: asked ? "on" : "off" });
  });
  view.onDidChangeModelContent(() => view.updateOptions({ acceptSuggestionOnEnter: "off" }));
}

/** Monaco would type dictated or inserted text a character at a time, indenting each of its lines anew. */
function insertWhole(view: editor.IStandaloneCodeEditor): void {
  view.getContainerDomNode().addEventListener("beforeinput", (event) => {
    const text = event.data ?? "";
    if (event.inputType !== "insertText" || text.length <= 2 || !view.hasTextFocus()) return;
    event.preventDefault();
    view.trigger("keyboard", "paste", { text });
  });
}

/** Through the controllers, since their commands do nothing about a popup that is only about to open. */
export function closePopups(view: editor.IStandaloneCodeEditor): void {
  type Controller<Method extends string> = editor.IEditorContribution & Record<Method, () => void>;
  view.getContribution<Controller<"cancelSuggestWidget">>("editor.contrib.suggestController")?.cancelSuggestWidget();
  view.getContribution<Controller<"cancel">>("editor.controller.parameterHints")?.cancel();
}

export function bindKeys(view: editor.IStandaloneCodeEditor): void {
  freeTab(view);
  guardEnter(view);
  insertWhole(view);
}
