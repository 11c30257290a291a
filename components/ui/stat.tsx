import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatNumber } from "./format";
import { TEXT, type Tone } from "./tone";

interface Props {
  label: string;
  value: ReactNode;
  hint?: ReactNode;
  tone?: Tone;
  href?: string;
}

export function Stat({ label, value, hint, tone, href }: Props): ReactNode {
  const look = "block min-w-0 flex-1 basis-36 px-4 py-3.5 shadow-[-1px_-1px_var(--color-line)]";
  const content = (
    <>
      <span className="block text-sm text-muted">{label}</span>{" "}
      <span
        className={clsx(
          "mt-1 block font-serif text-[1.875rem] leading-9 font-medium tabular-nums",
          tone && TEXT[tone],
        )}
      >
        {typeof value === "number" ? formatNumber(value) : value}
      </span>{" "}
      {hint && <span className="block text-xs text-muted">{hint}</span>}
    </>
  );
  return href ? (
    <Link href={href} prefetch={false} className={clsx(look, "-outline-offset-2 hover:bg-hover/60")}>
      {content}
    </Link>
  ) : (
    <div className={look}>{content}</div>
  );
}

/** A ruled strip of `Stat`s, which wraps on a narrow screen. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <div className="card flex flex-wrap overflow-hidden">{children}</div>;
}

/** The same strip inside a flush section. */
export function FlushStats({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap overflow-hidden">{children}</div>;
}
