import { type ReactElement, type ReactNode, type RefObject, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Bench } from "../../workspace/bench";
import { type BenchState, shownResult } from "../../workspace/bench-state";
import type { EditorHandle } from "../editor/editor";
import { EditorTools } from "../editor/editor-tools";
import { Progress } from "../kit/progress";
import { ResultsPane } from "../results/results-pane";
import { Visualizer } from "../visualizer/visualizer";
import { BenchContext, useBenchState } from "./bench-context";
import { Boundary } from "./boundary";
import { Messages } from "./messages";
import { RunControls } from "./run-controls";
import { ScriptEditor } from "./script-editor";
import { Split } from "./split";
import "./workbench.css";

/** Below this width the grid and the visualizer no longer fit side by side. */
const SIDE_BY_SIDE_WIDTH = 620;
const FEW_COLUMNS = 4;

const EDITOR = {
  lineHeight: 20,
  padding: 24,
  leastLines: 5,
  leastWhenShort: 3,
  shortWindow: 600,
  linesWhenEmpty: 9,
  mostOfWindow: 0.3,
};

/** Room for the script that a bench opens with. The rest goes to the grid and the picture. */
function fittingHeight(script: string): string {
  const leastLines = innerHeight < EDITOR.shortWindow ? EDITOR.leastWhenShort : EDITOR.leastLines;
  const lines = script ? Math.max(leastLines, script.split("\n", 100).length) : EDITOR.linesWhenEmpty;
  return `${Math.min(lines * EDITOR.lineHeight + EDITOR.padding, innerHeight * EDITOR.mostOfWindow)}px`;
}

interface WorkbenchProps {
  readonly bench: Bench;
  /** For a parent that needs the editor too. */
  readonly editor?: RefObject<EditorHandle | null>;
  /** At the start of the toolbar, and before Run. */
  readonly label?: ReactNode;
  readonly actions?: ReactNode;
  /** Never loads Monaco. */
  readonly plain?: boolean;
  /** The key that the sizes of its panes are saved under. */
  readonly name?: string;
}

/** An editor, its results and the visualizer. It fills its parent; when narrow it stacks them, and scrolls. */
export function Workbench({
  bench,
  editor: shared,
  label,
  actions,
  plain,
  name = "example",
}: WorkbenchProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const own = useRef<EditorHandle>(null);
  const editor = shared ?? own;
  const [stacked, setStacked] = useState<boolean>();
  useLayoutEffect(() => {
    const element = box.current as HTMLElement;
    const measure = (): void => setStacked(element.offsetWidth < SIDE_BY_SIDE_WIDTH);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);

  const editorHeight = useMemo(() => fittingHeight(bench.get().script), [bench]);
  const script = (
    <div className="workbench-script">
      <ScriptEditor handle={editor} plain={plain} fit={stacked} />
    </div>
  );
  const results = (
    <Boundary>
      <ResultsPane />
    </Boundary>
  );
  const picture = (
    <Boundary>
      <Visualizer />
    </Boundary>
  );
  return (
    <BenchContext value={bench}>
      <div ref={box} className="workbench" data-stacked={stacked || undefined}>
        <div className="toolbar workbench-bar">
          <div className="workbench-label">{label}</div>
          {!plain && <EditorTools editor={editor} />}
          {actions}
          <RunControls editor={editor} />
          <Activity />
        </div>
        {stacked && (
          <div className="workbench-stack">
            {script}
            <Messages />
            <div className="workbench-results">{results}</div>
            <div className="workbench-picture">{picture}</div>
          </div>
        )}
        {stacked === false && (
          <Split label="Editor height" name={`${name}-editor`} orientation="vertical" size={editorHeight}>
            {script}
            <div className="workbench-output">
              <Messages />
              <GridSplit name={name}>
                {results}
                {picture}
              </GridSplit>
            </div>
          </Split>
        )}
      </div>
    </BenchContext>
  );
}

/** With no window to draw, a result of more than a few columns has better use for the room. */
function wantsRoom(state: BenchState): boolean {
  const { columns = [], steps = [] } = shownResult(state) ?? {};
  const plain = steps.length === 0 && columns.every(({ windows }) => windows.length === 0);
  // A window in QUALIFY or ORDER BY feeds no column, and may still be drawn.
  return plain && columns.length > FEW_COLUMNS && !/\bover\b/i.test(state.run?.script ?? "");
}

/** Each of its two arrangements keeps the size that the user gave it. */
function GridSplit({ name, children }: { name: string; children: readonly [ReactNode, ReactNode] }): ReactElement {
  const [key, size] = useBenchState(wantsRoom) ? ["wide-grid", "72%"] : ["grid", "42%"];
  return (
    <Split label="Grid width" name={`${name}-${key}`} orientation="horizontal" size={size}>
      {children}
    </Split>
  );
}

function Activity(): ReactElement | null {
  const busy = useBenchState((state) => state.status !== "idle");
  return busy ? <Progress label="Computing" /> : null;
}
