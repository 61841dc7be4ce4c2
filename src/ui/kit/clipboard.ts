import { reportFailure, showToast } from "../../workspace/toasts";

/** Copies text and says so. Safari allows it only during the click, so text that comes later goes in as a promise. */
export async function copyText(text: string | Promise<string>, done: string): Promise<void> {
  try {
    if (!navigator.clipboard) throw new Error("This browser allows copying only on https pages.");
    if (typeof text === "string" || !window.ClipboardItem) await navigator.clipboard.writeText(await text);
    else {
      const blob = text.then((content) => new Blob([content], { type: "text/plain" }));
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    }
    showToast(done);
  } catch (error) {
    reportFailure(error, "Nothing was copied.");
  }
}
