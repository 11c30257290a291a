import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/api/use-api";
import { getLook, type Look } from "@/lib/api/appearance";

/** The saved look. It seldom changes, and every frame and list row asks for it. */
export const useLook = (): UseQueryResult<Look> => useApi(getLook, {}, { staleTime: 60_000 });

/** The legacy site's time zone, in which dates are shown and typed. */
export const useTimeZone = (): string | undefined => useLook().data?.appearance.timeZone;
