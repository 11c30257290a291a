import { useSearchParams } from "next/navigation";
import { useCallback, useMemo, useState, useSyncExternalStore } from "react";
import type { z } from "zod";
import { parseSearch, type SearchValues } from "./search";

type Patch<T> = { [K in keyof T]?: T[K] | undefined };

function patchUrl(patch: SearchValues, push: boolean): string {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(patch)) {
    if (value === undefined || value === null || value === "") url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  // Next follows these calls, and unlike its router they ask nothing of the server.
  window.history[push ? "pushState" : "replaceState"](null, "", url);
  return url.search;
}

function onTravel(notify: () => void): () => void {
  window.addEventListener("popstate", notify);
  return () => window.removeEventListener("popstate", notify);
}

/** State that lives in the query string. The schema must be a constant; `undefined` or "" clears a value. */
export function useUrlState<S extends z.ZodObject>(
  schema: S,
): [Partial<z.output<S>>, (patch: Patch<z.output<S>>, options?: { push?: boolean }) => void] {
  const known = useSearchParams();
  // Next catches up at low priority. Until it has, a click must not act on the filter that was just replaced.
  const [ahead, setAhead] = useState<{ of: URLSearchParams; search: string }>();
  // Going back before Next has caught up leaves `known` as it was, so only the address can tell.
  const stillAhead = useSyncExternalStore(
    onTravel,
    () => ahead?.search === window.location.search,
    () => false,
  );
  const search = ahead?.of === known && stillAhead ? ahead.search : known.toString();
  const patch = useCallback(
    (values: SearchValues, { push = false } = {}) => setAhead({ of: known, search: patchUrl(values, push) }),
    [known],
  );
  return [useMemo(() => parseSearch(schema, new URLSearchParams(search)), [schema, search]), patch];
}
