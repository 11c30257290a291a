/** A reserved name that never resolves, so that the sample's URLs are valid whatever Galley's address is. */
const SAMPLE_MEDIA = "https://media.sample.invalid/";

export const sampleMediaUrl = (file: string): string => SAMPLE_MEDIA + file;

/** Where the console itself serves one of the sample's media, or `null` for any other URL. */
export function sampleMediaPath(url: string): string | null {
  const file = url.startsWith(SAMPLE_MEDIA) ? url.slice(SAMPLE_MEDIA.length) : "";
  return /^[a-z0-9-]+\.[a-z0-9]+$/.test(file) ? `/sample/${file}` : null;
}
