"use client";
import { MutationCache, QueryCache, QueryClientProvider, type QueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { ApiError } from "@/lib/api/request";
import { FreshQueryClient } from "./fresh-query-client";

const PUBLIC_PAGES = ["/sign-in", "/join"];

function signInIfNeeded(error: Error): void {
  const { pathname, search } = window.location;
  if (!(error instanceof ApiError) || error.status !== 401 || PUBLIC_PAGES.includes(pathname)) return;
  const here = pathname + search;
  window.location.replace(here === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(here)}`);
}

function createClient(): QueryClient {
  return new FreshQueryClient({
    queryCache: new QueryCache({ onError: signInIfNeeded }),
    mutationCache: new MutationCache({ onError: signInIfNeeded }),
    defaultOptions: {
      // Send requests even when the browser reports being offline, because the server may be on the same
      // machine.
      queries: {
        networkMode: "always",
        retry: (failures, error) => failures < 2 && !(error instanceof ApiError && error.status < 500),
      },
      mutations: { networkMode: "always" },
    },
  });
}

export function QueryProvider({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createClient);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
