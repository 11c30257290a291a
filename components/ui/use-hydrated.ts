import { useSyncExternalStore } from "react";

const never = () => () => undefined;

/** False in the page as it is served, whose controls do nothing until its scripts have run. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
