import { useSearchParams } from "next/navigation";
import { useCallback, useMemo, useState } from "react";
import type { z } from "zod";
import { parseSearch, type SearchValues } from "./search";

type Patch<T> = { [K in keyof T]?: T[K] | undefined };

function patchUrl(patch: SearchValues, push: boolean): URLSearchParams {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(patch)) {
    if (value === undefined || value === null || value === "") url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  // Next follows these calls, and unlike its router they ask nothing of the server.
  window.history[push ? "pushState" : "replaceState"](null, "", url);
  return url.searchParams;
}

/** State that lives in the query string. The schema must be a constant; `undefined` or "" clears a value. */
export function useUrlState<S extends z.ZodObject>(
  schema: S,
): [Partial<z.output<S>>, (patch: Patch<z.output<S>>, options?: { push?: boolean }) => void] {
  const known = useSearchParams();
  // Next catches up at low priority. Until it has, a click must not act on the filter that was just replaced.
  const [ahead, setAhead] = useState<{ of: URLSearchParams; search: URLSearchParams }>();
  const search = ahead?.of === known ? ahead.search : known;
  const patch = useCallback(
    (values: SearchValues, { push = false } = {}) => setAhead({ of: known, search: patchUrl(values, push) }),
    [known],
  );
  return [useMemo(() => parseSearch(schema, search), [schema, search]), patch];
}
