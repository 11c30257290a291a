import { useSyncExternalStore } from "react";

const never = () => () => undefined;

/** False until the page's scripts have run. Before that, its controls do nothing. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
