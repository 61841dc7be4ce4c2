import { X } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { dismissToast, type Toast, useToasts } from "../../workspace/toasts";
import { Button } from "./button";

const SHOWN_MS = { plain: 3500, withAction: 10_000 };

export function Toasts(): ReactElement {
  const toasts = useToasts();
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((toast) => (
        <ToastView key={toast.id} toast={toast} />
      ))}
    </div>
  );
}

function ToastView({ toast }: { toast: Toast }): ReactElement {
  const { id, message, action, tone } = toast;
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (held || tone) return undefined;
    const timer = setTimeout(() => dismissToast(id), action ? SHOWN_MS.withAction : SHOWN_MS.plain);
    return () => clearTimeout(timer);
  }, [id, action, tone, held]);
  return (
    <div
      className="toast"
      data-tone={tone}
      role={tone === "danger" ? "alert" : undefined}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocusCapture={() => setHeld(true)}
    >
      <span>{message}</span>
      {action && (
        <Button
          size="sm"
          onClick={() => {
            dismissToast(id);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <Button
        size="sm"
        variant="ghost"
        className="icon-button"
        icon={X}
        aria-label="Dismiss"
        onClick={() => dismissToast(id)}
      />
    </div>
  );
}
