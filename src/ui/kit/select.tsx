import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";

interface SelectProps<T extends string> {
  /** The accessible name. */
  readonly label: string;
  readonly value: T;
  readonly options: readonly { readonly value: T; readonly label: string; readonly disabled?: boolean }[];
  readonly onChange: (value: T) => void;
  readonly size?: "sm" | "md";
  readonly disabled?: boolean;
  readonly id?: string;
}

/** The browser's own select, which suits touch and screen readers best. */
export function Select<T extends string>(props: SelectProps<T>): ReactElement {
  const { label, options, onChange, size = "md", ...rest } = props;
  return (
    <span className="select" data-size={size}>
      <select aria-label={label} onChange={(event) => onChange(event.target.value as T)} {...rest}>
        {options.map((option) => (
          <option key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}
