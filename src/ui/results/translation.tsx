import { Code2, Copy } from "lucide-react";
import type { ReactElement } from "react";
import { useBenchState } from "../app/bench-context";
import { Code } from "../editor/code";
import { Button } from "../kit/button";
import { copyText } from "../kit/clipboard";
import { EmptyState } from "../kit/empty-state";

const MOST_SHOWN = 50_000;

/** The statements that SQLite was given. */
export function Translation(): ReactElement {
  const statements = useBenchState((state) => state.run?.translation);
  if (!statements?.length) {
    return (
      <EmptyState icon={Code2} title="Nothing here yet">
        This tab shows the SQLite that a script becomes.
      </EmptyState>
    );
  }
  const text = statements.map((statement) => `${statement.trim().replace(/;$/, "")};`).join("\n\n");
  const shown = text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}\n-- Cut off here. Copy takes it all.` : text;
  return (
    <div className="translation">
      <Button size="sm" icon={Copy} onClick={() => copyText(text, "Copied.")}>
        Copy
      </Button>
      <Code text={shown} language="sqlite" />
    </div>
  );
}
