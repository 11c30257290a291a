import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef } from "react";

/**
 * Fetches everything again when background work reaches a new stage, because the plan and the counts depend
 * on it.
 */
export function useRefreshOn(stage: string | undefined): void {
  const client = useQueryClient();
  const seen = useRef(stage);
  useEffect(() => {
    if (seen.current !== undefined && seen.current !== stage) void client.invalidateQueries();
    seen.current = stage;
  }, [client, stage]);
}
