import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef } from "react";

/** Fetches everything again when background work reaches another stage, since the plan and the counts turn on it. */
export function useRefreshOn(stage: string | undefined): void {
  const client = useQueryClient();
  const seen = useRef(stage);
  useEffect(() => {
    if (seen.current !== undefined && seen.current !== stage) void client.invalidateQueries();
    seen.current = stage;
  }, [client, stage]);
}
