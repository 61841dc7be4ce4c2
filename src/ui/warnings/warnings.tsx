import { ChevronDown, ChevronRight, Wrench } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Warning } from "../../advice/warning";
import { positionAt } from "../../windows/span";
import { useBench, useBenchState } from "../app/bench-context";
import { Button } from "../kit/button";
import { DataTable } from "../kit/data-table";
import { Notice } from "../kit/notice";
import "./warnings.css";

interface WarningProps {
  readonly warning: Warning;
  /** The script that the warning is about, while the editor still holds it. */
  readonly script: string | undefined;
}

function WarningNotice({ warning: { message, span, evidence, fix }, script }: WarningProps): ReactElement {
  const bench = useBench();
  const [open, setOpen] = useState(false);
  const actions = (
    <>
      {evidence && (
        <Button
          size="sm"
          variant="ghost"
          icon={open ? ChevronDown : ChevronRight}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          Show rows
        </Button>
      )}
      {fix && (
        <Button size="sm" icon={Wrench} disabled={script === undefined} onClick={() => bench.applyEdits(fix.edits)}>
          {fix.title}
        </Button>
      )}
    </>
  );
  return (
    <>
      <Notice tone="warning" flush actions={(evidence || fix) && actions}>
        {span && script !== undefined && (
          <button type="button" className="warning-place" onClick={() => bench.set({ reveal: { span } })}>
            Line {positionAt(script, span.start).line}
          </button>
        )}
        {message}
      </Notice>
      {open && evidence && (
        <div className="warning-evidence" ref={revealed}>
          <DataTable label="Rows concerned" columns={evidence.columns} rows={evidence.rows} />
        </div>
      )}
    </>
  );
}

function revealed(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** What the latest run did without an error, but perhaps not as meant. */
export function Warnings(): ReactElement | null {
  const warnings = useBenchState(({ run }) => run?.warnings);
  const script = useBenchState(({ run, script: text }) => (run?.script === text ? text : undefined));
  // After a failure that left the earlier results up, their warnings are about another script.
  const outdated = useBenchState(({ run, error }) => error !== undefined && error.script !== run?.script);
  if (!warnings?.length || outdated) return null;
  return (
    <ul className="warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={`${warning.code} ${warning.span?.start ?? warning.message}`} data-code={warning.code}>
          <WarningNotice warning={warning} script={script} />
        </li>
      ))}
    </ul>
  );
}
