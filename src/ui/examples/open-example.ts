import type { Example } from "../../course/examples/example";
import { activateTab, openTab } from "../../workspace/tabs";
import { keepFile, useWorkspace } from "../../workspace/workspace";

/** Runs an example in a tab of its own. A file or an extractor that the user has under the same name stays. */
export function openExample({ title, script, dialect, cell, files = {}, extractor }: Omit<Example, "summary">): void {
  const workspace = useWorkspace.getState();
  for (const [name, text] of Object.entries(files)) {
    if (!workspace.files.has(name)) keepFile(name, new Blob([text]));
  }
  if (extractor && !workspace.extractors.some(({ name }) => name === extractor.name)) {
    useWorkspace.setState({ extractors: [...workspace.extractors, { ...extractor, allowed: true }] });
  }
  const open = workspace.tabs.find((tab) => tab.get().script === script && tab.get().dialect === dialect);
  if (open) activateTab(open);
  else openTab({ title, script, dialect, cell, run: true });
}
