"use client";
import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { Tabs as Radix } from "radix-ui";
import { useEffect, useRef, type ReactNode } from "react";
import { formatNumber } from "./format";

const LIST = "flex shrink-0 gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] print:hidden";
const TAB =
  "flex h-10 shrink-0 items-center gap-1.5 border-b-2 border-transparent text-sm font-medium text-muted -outline-offset-2 hover:text-ink aria-selected:border-ink aria-selected:text-ink aria-[current=page]:border-ink aria-[current=page]:text-ink";

interface Tab {
  label: string;
  count?: number;
}

function TabLabel({ label, count }: Tab): ReactNode {
  return (
    <>
      {label}{" "}
      {!!count && (
        <span className="rounded-full bg-sunken px-1.5 text-xs text-muted tabular-nums">
          {formatNumber(count)}
        </span>
      )}
    </>
  );
}

interface TabsProps<T extends string> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  tabs: readonly (Tab & { value: T })[];
  className?: string;
  listClassName?: string;
  panelClassName?: string;
  /** The chosen tab's panel. */
  children: ReactNode;
}

export function Tabs<T extends string>({
  label,
  value,
  onChange,
  tabs,
  children,
  ...look
}: TabsProps<T>): ReactNode {
  return (
    <Radix.Root value={value} onValueChange={(next) => onChange(next as T)} className={look.className}>
      <Radix.List aria-label={label} className={clsx(LIST, look.listClassName)}>
        {tabs.map((tab) => (
          <Radix.Trigger key={tab.value} value={tab.value} className={TAB}>
            <TabLabel {...tab} />
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content value={value} className={clsx("-outline-offset-2", look.panelClassName)}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

/**
 * Tabs that link to pages. The active tab is the one whose address is the longest prefix of the current
 * address.
 */
export function LinkTabs({
  label,
  tabs,
}: {
  label: string;
  tabs: readonly (Tab & { href: string })[];
}): ReactNode {
  const pathname = usePathname();
  const list = useRef<HTMLElement>(null);
  const current = tabs
    .filter((tab) => `${pathname}/`.startsWith(`${tab.href}/`))
    .toSorted((a, b) => b.href.length - a.href.length)[0]?.href;
  useEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>("[aria-current]");
    if (tab) list.current?.scrollTo({ left: tab.offsetLeft - 120 });
  }, [current]);
  return (
    <nav ref={list} aria-label={label} className={clsx(LIST, "relative")}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          prefetch={false}
          aria-current={tab.href === current ? "page" : undefined}
          className={TAB}
        >
          <TabLabel {...tab} />
        </Link>
      ))}
    </nav>
  );
}
