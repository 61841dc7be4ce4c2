import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { Group, Panel, Separator, usePanelRef } from "react-resizable-panels";
import { useSettings } from "../../workspace/settings";

interface SplitProps {
  /** Names the divider. */
  readonly label: string;
  /** The key that the user's sizes are saved under. */
  readonly name: string;
  readonly orientation: "horizontal" | "vertical";
  /** The first pane's size until the user changes it, in CSS units. */
  readonly size: string;
  readonly children: readonly [ReactNode, ReactNode];
}

const LEAST_SIZE = { horizontal: "170px", vertical: "96px" };

/** Two panes and a divider that moves by drag or arrow keys. */
export function Split({ label, name, orientation, size, children }: SplitProps): ReactElement {
  const id = useId();
  const [first, second] = [`${id}first`, `${id}second`];
  const share = useSettings((settings) => settings.layout[name]);
  const wanted = share === undefined ? size : `${share}%`;
  const [initial] = useState(wanted);
  const panel = usePanelRef();
  const applied = useRef(initial);
  useEffect(() => {
    if (applied.current !== wanted) panel.current?.resize(wanted);
    applied.current = wanted;
  }, [wanted, panel]);
  return (
    <Group
      className="split"
      orientation={orientation}
      onLayoutChanged={(shares, { isUserInteraction }) => {
        if (isUserInteraction) useSettings.setState(({ layout }) => ({ layout: { ...layout, [name]: shares[first] } }));
      }}
    >
      <Panel id={first} panelRef={panel} defaultSize={initial} minSize={LEAST_SIZE[orientation]}>
        {children[0]}
      </Panel>
      <Separator className="divider" aria-label={label} />
      <Panel id={second} minSize={LEAST_SIZE[orientation]}>
        {children[1]}
      </Panel>
    </Group>
  );
}
