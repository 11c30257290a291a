import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/api/use-api";
import { getLook, type Look } from "@/lib/api/appearance";
import { getSiteLook, type SiteLook } from "@/lib/api/site-look";

/** The saved look. It seldom changes, and every frame and list row asks for it. */
export const useLook = (): UseQueryResult<Look> => useApi(getLook, {}, { staleTime: 60_000 });

/** The look that was adopted from the saved site, if any. */
export const useSiteLook = (): UseQueryResult<{ look: SiteLook | null }> =>
  useApi(getSiteLook, {}, { staleTime: 60_000 });

/** The legacy site's time zone, in which dates are shown and typed. */
export const useTimeZone = (): string | undefined => useLook().data?.appearance.timeZone;
