import type { ReactNode } from "react";

export interface ToggleProps {
  onChange: (checked: boolean) => void;
  /** Give `aria-label` where there is no room for a label. */
  label?: ReactNode;
  "aria-label"?: string;
  hint?: ReactNode;
  disabled?: boolean;
}

/** Sets a checkbox or switch beside its label. */
export function Labelled({
  id,
  label,
  hint,
  children,
}: Pick<ToggleProps, "label" | "hint"> & { id: string; children: ReactNode }): ReactNode {
  if (!label) return children;
  return (
    <div className="flex items-start gap-2.5">
      <span className="flex h-5 items-center">{children}</span>
      <div className="min-w-0 text-sm">
        <label htmlFor={id} className="cursor-pointer">
          {label}
        </label>
        {hint && <p className="mt-0.5 text-xs text-muted">{hint}</p>}
      </div>
    </div>
  );
}
