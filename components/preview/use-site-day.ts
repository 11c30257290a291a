import { useTimeZone } from "./use-look";

const formats = new Map<string, Intl.DateTimeFormat>();

/** Writes a day in the legacy site's time zone, so that the list agrees with its date filter and the preview. */
export function useSiteDay(): (when: string) => string {
  const timeZone = useTimeZone() ?? "UTC";
  return (when) => {
    const format =
      formats.get(timeZone) ?? new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone });
    formats.set(timeZone, format);
    return format.format(new Date(when));
  };
}
