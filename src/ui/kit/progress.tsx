import type { ReactElement } from "react";

/** A thin bar. `value` is from 0 to 1; without it the bar only shows that work goes on. */
export function Progress({ label, value }: { label: string; value?: number }): ReactElement {
  const percent = value === undefined ? undefined : Math.round(value * 100);
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={percent === undefined ? undefined : { width: `${percent}%` }} />
    </div>
  );
}

/** Fills a pane that has nothing to show yet. It fades in late, so that a short wait shows nothing. */
export function Loading({ label }: { label: string }): ReactElement {
  return (
    <div className="empty-state loading">
      <Progress label={label} />
      <p aria-hidden>{label}…</p>
    </div>
  );
}
