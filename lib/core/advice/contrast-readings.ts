import type { Judged } from "@/lib/core/check/judge-document";
import { contrastLines, type Contrast } from "./contrast-lines";
import { readDocument, type Line } from "./read-document";

/** What readers would see differently in two outputs of one document. A `path` in the body narrows it to that block. */
export function contrastReadings(from: Judged, to: Judged, path: string): Contrast {
  const block = /^\/content\/body\/\d+/.exec(path)?.[0];
  const linesOf = (judged: Judged): Line[] =>
    readDocument(judged).filter(
      ({ origin }) => !block || origin === block || !origin.startsWith("/content/body/"),
    );
  return contrastLines(linesOf(from), linesOf(to));
}
