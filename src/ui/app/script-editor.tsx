import { type ReactElement, type RefObject, useEffect, useMemo } from "react";
import type * as AssistService from "../../worker/assist-service";
import { Editor, type EditorHandle, type Mark } from "../editor/editor";
import { useBench, useBenchState, useTables } from "./bench-context";
import { useSettled } from "./settled";

interface ScriptEditorProps {
  readonly handle: RefObject<EditorHandle | null>;
  /** Never loads Monaco. */
  readonly plain?: boolean;
  /** As tall as its text. */
  readonly fit?: boolean;
}

/** The editor of a bench's script, with the marks of the run that the script had and the faults found since. */
export function ScriptEditor({ handle, plain, fit }: ScriptEditorProps): ReactElement {
  const bench = useBench();
  const script = useBenchState((state) => state.script);
  const dialect = useBenchState((state) => state.dialect);
  const reveal = useBenchState((state) => state.reveal);
  const error = useBenchState((state) => (state.error?.script === state.script ? state.error : undefined));
  const warnings = useBenchState((state) => (state.run?.script === state.script ? state.run.warnings : undefined));
  const site = useBenchState((state) => (state.run?.script === state.script ? state.highlight?.site : undefined));
  const settled = useSettled();
  const marks = useMemo(
    (): Mark[] => [
      ...(error
        ? [{ severity: "error" as const, span: error.span, message: error.message, fix: error.remedy.fix }]
        : []),
      ...(warnings ?? []).flatMap(({ span, message, fix }) =>
        span ? [{ severity: "warning" as const, span, message, fix }] : [],
      ),
    ],
    [error, warnings],
  );
  const tables = useTables();
  // Made anew when the tables change, which checks the script again.
  const check = useMemo(() => {
    if (!settled || !tables) return undefined;
    return async (text: string): Promise<Mark[]> => {
      const faults = await bench.database.service<typeof AssistService>("assist").check(text, dialect);
      return faults.map((fault) => ({ ...fault, severity: "error" }));
    };
  }, [bench, dialect, settled, tables]);
  useEffect(() => {
    if (!reveal) return;
    handle.current?.select(reveal.span);
    bench.set({ reveal: undefined });
  }, [reveal, handle, bench]);
  return (
    <Editor
      ref={handle}
      id={`bench-${bench.id}`}
      label="SQL editor"
      text={script}
      language={dialect}
      marks={marks}
      site={site}
      fit={fit}
      check={check}
      tables={tables}
      deferred={plain || !settled}
      onChange={bench.setScript}
      onSelect={(textSelection) => bench.set({ textSelection })}
      onRun={(selection) => bench.run(selection)}
    />
  );
}
