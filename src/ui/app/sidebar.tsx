import type { ReactElement } from "react";

export function Sidebar(): ReactElement {
  return <div className="sidebar"></div>;
}
