import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { Tooltip } from "./tooltip";

interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "primary" | "outline" | "ghost" | "danger";
  readonly size?: "sm" | "md";
  readonly icon?: LucideIcon;
}

export function Button(props: ButtonProps): ReactElement {
  const { variant = "outline", size = "md", icon: Icon, className = "", children, ...rest } = props;
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} data-size={size} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: LucideIcon;
  /** The accessible name, also shown as a tooltip. */
  readonly label: string;
}

export function IconButton({ label, className = "", ...rest }: IconButtonProps): ReactElement {
  return (
    <Tooltip text={label}>
      <Button variant="ghost" aria-label={label} className={`icon-button ${className}`} {...rest} />
    </Tooltip>
  );
}
