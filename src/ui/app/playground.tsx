import { History, PanelLeft } from "lucide-react";
import { lazy, type ReactElement, useEffect, useRef, useState } from "react";
import type { Bench } from "../../workspace/bench";
import type { EditorHandle } from "../editor/editor";
import { Button, IconButton } from "../kit/button";
import { NARROW, useMedia } from "../kit/use-media";
import { BenchContext } from "./bench-context";
import { Boundary } from "./boundary";
import { DialectSelect } from "./run-controls";
import { Sidebar } from "./sidebar";
import { Split } from "./split";
import { TabStrip } from "./tab-strip";
import { Workbench } from "./workbench";
import "./playground.css";

const HistoryDialog = lazy(async () => ({ default: (await import("./history-dialog")).HistoryDialog }));

export function Playground({ tab }: { tab: Bench }): ReactElement {
  const narrow = useMedia(NARROW);
  const [historyOpen, setHistoryOpen] = useState(false);
  const editor = useRef<EditorHandle>(null);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const inDialog = event.target instanceof Element && event.target.closest("[role=dialog]");
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.defaultPrevented || inDialog) return;
      event.preventDefault();
      tab.run(editor.current?.selection());
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [tab]);

  const history = <IconButton icon={History} label="History" onClick={() => setHistoryOpen(true)} />;
  const actions = (
    <>
      {!narrow && history}
      <DialectSelect />
    </>
  );
  const workbench = (
    <Workbench bench={tab} editor={editor} name="playground" label={!narrow && <TabStrip />} actions={actions} />
  );
  return (
    <BenchContext value={tab}>
      <div className="playground">
        {narrow ? (
          <NarrowLayout tab={tab} history={history}>
            {workbench}
          </NarrowLayout>
        ) : (
          <Split label="Sidebar width" name="sidebar" orientation="horizontal" size="236px">
            <Sidebar />
            {workbench}
          </Split>
        )}
      </div>
      <Boundary quiet>{historyOpen && <HistoryDialog onClose={() => setHistoryOpen(false)} />}</Boundary>
    </BenchContext>
  );
}

interface NarrowLayoutProps {
  readonly tab: Bench;
  readonly history: ReactElement;
  readonly children: ReactElement;
}

/** The sidebar takes the workbench's place on request, until another tab comes to the front. */
function NarrowLayout({ tab, history, children }: NarrowLayoutProps): ReactElement {
  const [openOver, setOpenOver] = useState<Bench>();
  const open = openOver === tab;
  return (
    <>
      <div className="toolbar narrow-bar">
        <Button
          variant="ghost"
          icon={PanelLeft}
          aria-expanded={open}
          onClick={() => setOpenOver(open ? undefined : tab)}
        >
          Tables
        </Button>
        <TabStrip onChoose={() => setOpenOver(undefined)} />
        <span className="spacer" />
        {history}
      </div>
      <div className="narrow-pane" hidden={!open}>
        <Sidebar onOpen={() => setOpenOver(undefined)} />
      </div>
      <div className="narrow-pane" hidden={open}>
        {children}
      </div>
    </>
  );
}
