import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  readonly tone?: keyof typeof ICONS;
  readonly title?: ReactNode;
  /** Buttons of size "sm". */
  readonly actions?: ReactNode;
  /** Runs from edge to edge of its pane, with no rounded box. */
  readonly flush?: boolean;
  /** Interrupts a screen reader. A danger does so anyway. */
  readonly urgent?: boolean;
  readonly children?: ReactNode;
}

export function Notice({ tone = "info", title, actions, flush, urgent, children }: NoticeProps): ReactElement {
  const Icon = ICONS[tone];
  const role = urgent || tone === "danger" ? "alert" : "status";
  return (
    <div className="notice" data-tone={tone} data-flush={flush || undefined} role={role}>
      <Icon aria-hidden />
      <div className="notice-content">
        <div className="notice-text">
          {title && <strong>{title} </strong>}
          {children}
        </div>
        {actions && <div className="notice-actions">{actions}</div>}
      </div>
    </div>
  );
}
