import { dismissToast, reportFailure, showToast } from "../../workspace/toasts";
import { download } from "../kit/download";

export async function saveWorkspaceFile(): Promise<void> {
  const toast = showToast("Packing the workspace…", { tone: "lasting" });
  try {
    const { writeWorkspaceFile } = await import("../../workspace/workspace-file");
    download(`workspace-${new Date().toISOString().slice(0, 10)}.oriel`, await writeWorkspaceFile());
  } catch (error) {
    reportFailure(error, "The workspace file was not saved.");
  }
  dismissToast(toast);
}
