import type { editor } from "monaco-editor/editor";

/** The text must fall exactly where the plain editor put it: the metrics here and in editor.css go together. */
export function editorOptions(host: HTMLElement): editor.IStandaloneEditorConstructionOptions {
  const { fontFamily, fontSize, lineHeight } = getComputedStyle(host);
  return {
    model: null,
    fontFamily,
    fontSize: Number.parseFloat(fontSize),
    lineHeight: Number.parseFloat(lineHeight),
    padding: { top: 10, bottom: 10 },
    lineNumbersMinChars: 4,
    lineDecorationsWidth: 14,
    wordWrap: "on",
    wrappingIndent: "none",
    wordWrapBreakAfterCharacters: " \t-",
    wordWrapBreakBeforeCharacters: "",
    automaticLayout: true,
    scrollBeyondLastLine: false,
    scrollbar: { verticalScrollbarSize: 10, useShadows: false, alwaysConsumeMouseWheel: false },

    // What is typed arrives as typed.
    editContext: false,
    autoClosingBrackets: "never",
    autoClosingQuotes: "never",
    autoSurround: "never",
    autoIndent: "keep",
    acceptSuggestionOnEnter: "off",
    acceptSuggestionOnCommitCharacter: false,
    unusualLineTerminators: "off",

    wordBasedSuggestions: "off",
    suggest: { showWords: false, snippetsPreventQuickSuggestions: false },
    suggestLineHeight: 24,
    fixedOverflowWidgets: true,
    hover: { above: false },
    minimap: { enabled: false },
    folding: false,
    guides: { indentation: false },
    renderLineHighlight: "none",
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    contextmenu: false,
    dropIntoEditor: { enabled: false },
  };
}
