import { LIMITS } from "@/lib/core/format/limits";
import type { TextPiece } from "./decode-text";
import { FileFault } from "./file-fault";
import { RecordSplitter } from "./record-splitter";
import type { ReadItem } from "./types";

/** The records of one file's text. Returns how many there were, or undefined if it gave up. */
export async function* readText(
  file: string,
  text: AsyncIterable<TextPiece[]>,
): AsyncGenerator<ReadItem[], number | undefined> {
  const splitter = new RecordSplitter(file);
  const isHopeless = (): boolean => splitter.brokenInARow >= LIMITS.brokenInARow;
  let line = 1;
  const tracked = (items: ReadItem[]): ReadItem[] => ((line = items.at(-1)?.line ?? line), items);
  try {
    for await (const pieces of text) {
      const items = pieces.flatMap(({ text, guess }): ReadItem[] => {
        const notes = guess ? [{ type: "note" as const, file, line: splitter.lastLine, message: guess }] : [];
        return [...notes, ...splitter.push(text)];
      });
      yield tracked(items);
      if (isHopeless()) break;
    }
  } catch (error) {
    if (error instanceof FileFault) {
      yield splitter.end();
      error.line ??= splitter.lastLine;
    }
    throw error;
  }
  yield tracked(splitter.end());
  if (!isHopeless()) return splitter.count;
  const reason = `${LIMITS.brokenInARow.toLocaleString("en")} records in a row could not be read, which is the limit, so the rest of the file was not tried.`;
  yield [{ type: "refused", file, line, reason }];
  return undefined;
}
