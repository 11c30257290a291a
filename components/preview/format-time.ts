import type { Appearance } from "@/lib/api/appearance";
import type { Json } from "@/lib/core/format/json";
import { isTooFine } from "@/lib/core/format/timestamps";

const STYLES = {
  day: { dateStyle: "full" },
  date: { dateStyle: "long" },
  moment: { dateStyle: "long", timeStyle: "short" },
  clock: { timeStyle: "short" },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;

/** The moment that a timestamp names, or `null` for milliseconds and anything else that is not seconds. */
export function momentOf(timestamp: Json | undefined): Date | null {
  return typeof timestamp === "number" && !isTooFine(timestamp) ? new Date(timestamp * 1000) : null;
}

/** As the legacy site's readers saw it, whatever the browser's own locale and zone. */
export function formatTime(
  moment: Date,
  style: keyof typeof STYLES,
  { locale, timeZone }: Pick<Appearance, "locale" | "timeZone">,
): string {
  return new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone }).format(moment);
}
