import clsx from "clsx";
import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

/** The margins and spacing of an ordinary screen. */
export function Page({ narrow, children }: { narrow?: boolean; children: ReactNode }): ReactNode {
  return (
    <div
      className={clsx(
        "mx-auto flex w-full flex-col gap-5 px-4 pt-6 pb-20 md:px-8 md:pt-8 print:p-0",
        narrow ? "max-w-3xl" : "max-w-7xl",
      )}
    >
      {children}
    </div>
  );
}

interface HeaderProps {
  title: ReactNode;
  description?: ReactNode;
  badge?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
}

export function PageHeader({ title, description, badge, back, actions }: HeaderProps): ReactNode {
  return (
    <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-1 basis-72">
        {back && (
          <Link
            href={back.href}
            prefetch={false}
            className="mb-1 -ml-1 flex w-fit items-center text-sm text-muted hover:text-ink print:hidden"
          >
            <ChevronLeft />
            {back.label}
          </Link>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="min-w-0 font-serif text-[1.75rem] leading-tight font-medium tracking-[-0.015em] wrap-anywhere md:text-[2rem]">
            {title}
          </h1>
          {badge}
        </div>
        {description && <p className="mt-0.5 max-w-2xl text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
    </header>
  );
}
