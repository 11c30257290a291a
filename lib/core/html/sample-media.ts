import { fold } from "@/lib/core/format/keys";
import { webUrl } from "./allowed-url";

/** A reserved name that never resolves, so that the sample's URLs are valid whatever Galley's address is. */
const SAMPLE_HOST = "media.sample.invalid";

export const sampleMediaUrl = (file: string): string => `https://${SAMPLE_HOST}/${file}`;

/** Where the console itself serves one of the sample's media, or `null` for any other URL. */
export function sampleMediaPath(url: string): string | null {
  const parsed = webUrl(url);
  if (parsed?.host !== SAMPLE_HOST) return null;
  // One address has an accent, as a fault to fix. It leads to the same file before and after.
  const file = fold(new URLSearchParams(`file=${parsed.pathname.split("/").at(-1)}`).get("file") ?? "");
  return /^[a-z0-9-]+\.[a-z0-9]+$/.test(file) ? `/sample/${file}` : null;
}
