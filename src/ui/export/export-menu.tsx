import { Braces, Database, Download, FileSpreadsheet, FileText } from "lucide-react";
import type { ReactElement } from "react";
import type * as ExportService from "../../worker/export-service";
import { shownResult } from "../../workspace/bench-state";
import { reportFailure } from "../../workspace/toasts";
import { useBench, useBenchState } from "../app/bench-context";
import { IconButton } from "../kit/button";
import { download } from "../kit/download";
import { Menu, MenuItem, MenuSeparator } from "../kit/menu";

const FORMATS = [
  { format: "csv", label: "CSV", icon: FileSpreadsheet },
  { format: "json", label: "JSON", icon: Braces },
  { format: "md", label: "Markdown", icon: FileText },
] as const;

export function ExportMenu(): ReactElement {
  const bench = useBench();
  const resultId = useBenchState((state) => (state.status === "idle" ? shownResult(state)?.id : undefined));

  async function saveResult(format: ExportService.ExportFormat): Promise<void> {
    if (resultId === undefined) return;
    const file = await bench.database.service<typeof ExportService>("export").resultFile(resultId, format);
    download(`${bench.get().title || "result"}.${format}`, file);
  }

  async function saveDatabase(): Promise<void> {
    const main = (await bench.database.snapshot()).find(({ schema }) => schema === "main");
    if (main) download("oriel.sqlite", main.file);
  }

  const fail = (error: unknown): void => reportFailure(error, "Nothing was exported.");
  return (
    <Menu trigger={<IconButton size="sm" icon={Download} label="Export" />}>
      {FORMATS.map(({ format, label, icon }) => (
        <MenuItem
          key={format}
          icon={icon}
          disabled={resultId === undefined}
          onSelect={() => saveResult(format).catch(fail)}
        >
          Result as {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={Database} onSelect={() => saveDatabase().catch(fail)}>
        Database as SQLite file
      </MenuItem>
    </Menu>
  );
}
