import { ExternalLink } from "lucide-react";
import type { ReactElement } from "react";
import type { Bench } from "../../workspace/bench";
import { Logo } from "./logo";
import { DialectSelect } from "./run-controls";
import { Workbench } from "./workbench";

/** The compact view for an iframe: one script, its rows and its frame. */
export function Embed({ tab, hash }: { tab: Bench; hash: string }): ReactElement {
  const label = (
    <a className="brand embed-brand" href={hash} target="_blank" rel="noreferrer">
      <Logo />
      Open in Oriel
      <ExternalLink aria-hidden />
    </a>
  );
  return <Workbench bench={tab} name="embed" plain label={label} actions={<DialectSelect />} />;
}
