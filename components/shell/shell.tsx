"use client";
import clsx from "clsx";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useHydrated } from "@/components/ui/use-hydrated";
import { AccountMenu } from "./account-menu";
import { GlobalSearch } from "./global-search";
import { Navigation } from "./navigation";
import { NavigationDrawer } from "./navigation-drawer";

/** `status` is shown in the top bar, before the account menu. */
export function Shell({ status, children }: { status: ReactNode; children: ReactNode }): ReactNode {
  const pathname = usePathname();
  // A control that is shown before the scripts have run would lose what the person types or clicks.
  const hydrated = useHydrated();
  // The navigation is narrow on the desk, to leave more room for the article.
  const rail = pathname.startsWith("/articles/") || pathname === "/review";
  return (
    <div className="flex min-h-dvh print:block">
      <a href="#content" className="floating fixed top-2 left-2 px-3 py-1.5 text-sm not-focus:sr-only">
        Skip to the content
      </a>
      <div
        className={clsx(
          "shrink-0 bg-sunken/50 shadow-[inset_-1px_0_var(--color-line)] max-lg:hidden print:hidden",
          rail ? "w-12" : "w-52",
        )}
      >
        <Navigation rail={rail} />
      </div>
      <div className={clsx("flex min-w-0 flex-1 flex-col print:block", !hydrated && "invisible")}>
        <header className="sticky top-0 z-30 flex h-12 shrink-0 items-center gap-1 border-b bg-canvas px-2 md:px-6 print:hidden">
          <NavigationDrawer />
          <GlobalSearch />
          <div className="ml-auto flex min-w-0 items-center gap-2">
            {status}
            <AccountMenu />
          </div>
        </header>
        <main id="content" tabIndex={-1} className="min-w-0 flex-1 outline-none">
          {children}
        </main>
      </div>
    </div>
  );
}
