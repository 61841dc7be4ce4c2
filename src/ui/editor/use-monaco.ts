import { type ComponentType, useEffect, useState } from "react";
import { useMedia } from "../kit/use-media";
import type { SurfaceProps } from "./surface";

/** Monaco has no touch support, and its popups need room. */
const SUITS_MONACO = "(min-width: 600px) and (not (pointer: coarse))";

let loaded: ComponentType<SurfaceProps> | undefined;

/** Monaco's surface, once it has arrived on a device that it suits. If it never does, the plain editor stays. */
export function useMonaco(deferred: boolean, busy: boolean): ComponentType<SurfaceProps> | undefined {
  const suits = useMedia(SUITS_MONACO);
  const [surface, setSurface] = useState(() => loaded);
  useEffect(() => {
    if (surface || !suits || deferred || busy) return;
    let wanted = true;
    import("./monaco/monaco-editor").then(
      ({ MonacoEditor }) => {
        loaded = MonacoEditor;
        if (wanted) setSurface(() => MonacoEditor);
      },
      (error: unknown) => console.warn("The full editor could not be loaded.", error),
    );
    return () => {
      wanted = false;
    };
  }, [surface, suits, deferred, busy]);
  return suits ? surface : undefined;
}
