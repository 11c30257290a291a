import { setImmediate as breathe } from "node:timers/promises";
import { analyse, analyseBroken } from "@/lib/core/check/analyse";
import type { Analysis, Policy, Unreadable } from "@/lib/core/model/types";
import type {
  BrokenRecord,
  ReadItem,
  ReadOptions,
  ReadNote,
  ReadRecord,
  RefusedFile,
} from "@/lib/core/format/reader/types";
import { PAGE_BYTES } from "@/lib/server/platform/db/pages";
import { log } from "@/lib/server/platform/base/log";

export interface AnalysedRecord {
  file: string;
  line: number;
  text: string;
  analysis: Analysis | Unreadable;
}

export interface ReadPage {
  /** How many items of the upload come before it. */
  offset: number;
  records: AnalysedRecord[];
  notes: (ReadNote | RefusedFile)[];
  bytesRead: number;
  /** What the records were analysed under. */
  policy: Policy;
}

/** The first page is small, so that there is something to review at once. */
const FIRST_PAGE = 200;
const PAGE = 1000;

function analyseItem(item: ReadRecord | BrokenRecord, policy: Policy): Analysis | Unreadable {
  if (item.type === "broken") return analyseBroken(item.reason, item.text);
  try {
    return analyse(item, [], policy);
  } catch (error) {
    log.error({ err: error, file: item.file, line: item.line }, "a record could not be checked");
    return analyseBroken("Galley failed while checking it; the server's log has the details.", item.text);
  }
}

/** Reads and analyses an upload from item `skip` on, where an earlier run stopped. */
export async function* readPages(
  read: (options: ReadOptions) => AsyncIterable<ReadItem[]>,
  skip: number,
  currentPolicy: () => Promise<Policy>,
): AsyncGenerator<ReadPage> {
  let bytesRead = 0;
  let seen = 0;
  let characters = 0;
  const open = async (offset: number): Promise<ReadPage> => {
    characters = 0;
    return { offset, records: [], notes: [], bytesRead, policy: await currentPolicy() };
  };

  let page = await open(skip);
  for await (const items of read({ onBytes: (bytes) => void (bytesRead = bytes) })) {
    for (const item of items) {
      if (++seen <= skip) continue;
      if (item.type === "note" || item.type === "refused") {
        page.notes.push(item);
      } else {
        const { file, line, text } = item;
        page.records.push({ file, line, text, analysis: analyseItem(item, page.policy) });
        characters += text.length;
      }
      if (seen - page.offset >= (page.offset === 0 ? FIRST_PAGE : PAGE) || characters >= PAGE_BYTES) {
        yield { ...page, bytesRead };
        page = await open(seen);
      } else if (seen % 10 === 0) {
        // Lets the page before this one go on talking to the database.
        await breathe();
      }
    }
  }
  if (seen > page.offset) yield { ...page, bytesRead };
}
