import { useEffect, useRef } from "react";
import type { Picture } from "../../engine/picture-data";
import { useBench } from "../app/bench-context";
import { goTo } from "./use-focus";

/** Moves along the window's order. Steps that come faster than the pictures add up, and none is lost. */
export function useStepping(picture: Picture): (rows: number) => void {
  const bench = useBench();
  const aim = useRef<{ position: number; sent: boolean; from: Picture }>(undefined);

  const send = (position: number): void => {
    const line = picture.lines.find((other) => other.kind === "row" && other.position === position);
    aim.current = { position, sent: line !== undefined, from: picture };
    goTo(bench, picture.window, line?.kind === "row" ? line : { position });
  };
  useEffect(() => {
    const wanted = aim.current;
    if (!wanted || wanted.from === picture) return;
    if (picture.current.position !== wanted.position && !wanted.sent) return;
    // A row that was out of sight has been shown by its position; now its place in the result is known.
    if (!wanted.sent) goTo(bench, picture.window, picture.current);
    aim.current = undefined;
  });

  return (rows) => {
    const from = aim.current?.position ?? picture.current.position;
    const position = Math.max(0, Math.min(picture.rowCount - 1, from + rows));
    if (position !== from) send(position);
  };
}
