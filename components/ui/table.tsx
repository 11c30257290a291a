import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

interface TableProps extends ComponentProps<"table"> {
  label: string;
  /** The `Th` cells. */
  head: ReactNode;
}

export function Table({ label, head, className, children, ...props }: TableProps): ReactNode {
  return (
    // Focusable, so that a table wider than the screen can be scrolled by keyboard.
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-lg">
      <table aria-label={label} className={clsx("w-full text-sm", className)} {...props}>
        <thead>
          <tr className="border-b">{head}</tr>
        </thead>
        <tbody className="divide-y">{children}</tbody>
      </table>
    </div>
  );
}

export function Tr({ className, ...props }: ComponentProps<"tr">): ReactNode {
  return <tr className={clsx("relative hover:bg-hover/60", className)} {...props} />;
}

export function Th({
  numeric,
  className,
  ...props
}: ComponentProps<"th"> & { numeric?: boolean }): ReactNode {
  return (
    <th
      scope="col"
      className={clsx(
        "cell py-2 text-xs font-medium whitespace-nowrap text-muted",
        numeric && "text-right",
        className,
      )}
      {...props}
    />
  );
}

export function Td({
  numeric,
  className,
  ...props
}: ComponentProps<"td"> & { numeric?: boolean }): ReactNode {
  return <td className={clsx("cell", numeric && "text-right tabular-nums", className)} {...props} />;
}
