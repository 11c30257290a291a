import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

export function Card({ className, ...props }: ComponentProps<"div">): ReactNode {
  return <div className={clsx("card", className)} {...props} />;
}

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  footer?: ReactNode;
  /** No padding, for a table or list that runs to the edges. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

/** A card with a heading. */
export function Section({
  title,
  description,
  actions,
  footer,
  flush,
  className,
  children,
}: SectionProps): ReactNode {
  return (
    <section aria-label={title} className={clsx("card flex flex-col", className)}>
      <header className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 pt-3.5 pb-3">
        <div className={clsx("min-w-0 flex-1", description ? "basis-60" : "basis-40")}>
          <h2 className="font-semibold">{title}</h2>
          {description && <p className="text-sm text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
      </header>
      <div className={clsx("min-w-0 flex-1", flush ? "border-t" : "px-4 pt-1 pb-4")}>{children}</div>
      {footer && (
        <div className="flex flex-wrap items-center justify-end gap-2 border-t px-4 py-3">{footer}</div>
      )}
    </section>
  );
}
