// Only the parts of Monaco that Oriel uses. None of them starts Monaco's own worker.
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codeAction/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/parameterHints/register";
import "monaco-editor/features/snippet/register";
import "monaco-editor/features/wordOperations/register";
// The "suggest" feature leaves out the list of suggestions itself.
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
