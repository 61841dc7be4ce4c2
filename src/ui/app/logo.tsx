import type { ReactElement } from "react";

/** A frame map in small: the frame slides along as the current row goes down. */
export function Logo(): ReactElement {
  return (
    <svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true">
      <rect x="0" y="1" width="10" height="4" rx="1.5" fill="var(--partition-line)" />
      <rect x="4" y="7" width="10" height="4" rx="1.5" fill="var(--frame-line)" />
      <rect x="8" y="13" width="10" height="4" rx="1.5" fill="var(--current-line)" />
    </svg>
  );
}
