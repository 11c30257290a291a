"use client";
import clsx from "clsx";
import Link from "next/link";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { formatNumber } from "@/components/ui/format";
import { Logo } from "@/components/ui/logo";
import { Tooltip } from "@/components/ui/tooltip";
import { countDocuments } from "@/lib/api/documents";
import { currentDestination, DESTINATIONS, INBOX, MY_QUEUE } from "./destinations";
import { INBOX_POLL_MS, useUnread } from "./use-unread";

/** As a `rail`, icons only. Pages are drawn on request, so fetching them ahead would only add requests. */
export function Navigation({ rail, onNavigate }: { rail?: boolean; onNavigate?: () => void }): ReactNode {
  const current = currentDestination(usePathname(), useSearchParams());
  const queue = useApi(
    countDocuments,
    { query: { queue: "me" } },
    { enabled: !rail, refetchInterval: 4 * INBOX_POLL_MS },
  );
  const unread = useUnread();
  return (
    <nav aria-label="Main" className="sticky top-0 flex h-dvh flex-col gap-4 overflow-y-auto px-2 pb-3">
      <Link
        href="/"
        prefetch={false}
        onClick={onNavigate}
        className={clsx("flex h-12 shrink-0 items-center -outline-offset-2", rail ? "px-1" : "px-2")}
      >
        <Logo markOnly={rail} />
      </Link>
      {DESTINATIONS.map((group, index) => (
        <ul key={index} className="flex flex-col gap-0.5 last:mt-auto">
          {group.map(({ label, href, icon: Icon }) => (
            <li key={href}>
              <Tooltip content={rail && label} side="right">
                <Link
                  href={href}
                  prefetch={false}
                  onClick={onNavigate}
                  aria-current={href === current ? "page" : undefined}
                  className={clsx(
                    "relative flex h-8 items-center gap-2.5 rounded-md text-sm font-medium -outline-offset-2",
                    rail ? "justify-center" : "px-3",
                    href === current
                      ? "bg-surface shadow-card ring ring-line"
                      : "text-muted hover:bg-hover hover:text-ink",
                  )}
                >
                  <Icon className={clsx(href === current && "text-accent")} />
                  <span className={rail ? "sr-only" : "flex-1"}>{label}</span>{" "}
                  {href === MY_QUEUE && !rail && !!queue.data?.total && (
                    <span className="text-xs text-accent tabular-nums">{formatNumber(queue.data.total)}</span>
                  )}
                  {href === INBOX && unread > 0 && (
                    <span
                      className={clsx(
                        "min-w-4 rounded-full bg-accent px-1 text-center leading-4 font-semibold text-on-accent tabular-nums",
                        rail ? "absolute -top-0.5 -right-0.5 text-[0.625rem]" : "-mr-1 text-[0.6875rem]",
                      )}
                    >
                      {unread > 99 ? "99+" : unread} <span className="sr-only">unread</span>
                    </span>
                  )}
                </Link>
              </Tooltip>
            </li>
          ))}
        </ul>
      ))}
    </nav>
  );
}
