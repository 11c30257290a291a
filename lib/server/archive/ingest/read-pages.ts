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
import { log } from "@/lib/server/platform/base/log";

export interface AnalysedRecord {
  file: string;
  line: number;
  text: string;
  analysis: Analysis | Unreadable;
}

/** How things stood when a worker claimed a page. */
export interface Claimed {
  itemsRead: number;
  /** The highest id of any document. */
  lastId: number;
  policy: Policy;
}

export interface ReadPage {
  /** Its place among the upload's pages, from 0. */
  number: number;
  /** How many items of the upload come before it. */
  offset: number;
  /** The id that its first record gets, once the pages before it are stored. */
  firstId: number;
  records: AnalysedRecord[];
  notes: (ReadNote | RefusedFile)[];
  bytesRead: number;
  /** What the records were analysed under. */
  policy: Policy;
}

/** The first page is small, so that there is something to review at once. */
const FIRST_PAGE = 200;
const PAGE = 1000;
/** Two pages are in hand at once, and real markup gives findings that take many times its own size. */
const PAGE_CHARACTERS = 2_000_000;

function analyseItem(item: ReadRecord | BrokenRecord, policy: Policy): Analysis | Unreadable {
  if (item.type === "broken") return analyseBroken(item.reason, item.text);
  try {
    return analyse(item, [], policy);
  } catch (error) {
    log.error({ err: error, file: item.file, line: item.line }, "a record could not be checked");
    return analyseBroken("Galley failed while checking it; the server's log has the details.", item.text);
  }
}

/**
 * Goes through a whole upload, and analyses what is not stored yet of each page that it can claim.
 * The borders of the pages depend on the upload alone, so every worker finds the same ones.
 */
export class PageReader {
  items = 0;
  pages = 0;
  private readonly notesAt: number[] = [];

  async *read(
    read: (options: ReadOptions) => AsyncIterable<ReadItem[]>,
    claim: (page: number) => Promise<Claimed | undefined>,
  ): AsyncGenerator<ReadPage> {
    let bytesRead = 0;
    let [inPage, characters] = [0, 0];
    let page: ReadPage | undefined;
    for await (const items of read({ onBytes: (bytes) => void (bytesRead = bytes) })) {
      for (const item of items) {
        if (inPage++ === 0) page = this.open(this.pages, await claim(this.pages++));
        const own = page && this.items >= page.offset ? page : undefined;
        if (item.type === "note" || item.type === "refused") {
          this.notesAt.push(this.items);
          own?.notes.push(item);
        } else {
          const { file, line, text } = item;
          own?.records.push({ file, line, text, analysis: analyseItem(item, own.policy) });
          characters += text.length;
        }
        this.items++;
        if (inPage >= (this.pages === 1 ? FIRST_PAGE : PAGE) || characters >= PAGE_CHARACTERS) {
          if (page) yield { ...page, bytesRead };
          [page, inPage, characters] = [undefined, 0, 0];
        } else if (inPage % 10 === 0) {
          // Lets the page before this one go on talking to the database.
          await breathe();
        }
      }
    }
    if (page) yield { ...page, bytesRead };
  }

  private open(number: number, claimed: Claimed | undefined): ReadPage | undefined {
    if (!claimed) return undefined;
    const { itemsRead, lastId, policy } = claimed;
    const offset = Math.max(this.items, itemsRead);
    const notesBetween = this.notesAt.length - 1 - this.notesAt.findLastIndex((at) => at < itemsRead);
    const firstId = lastId + 1 + (offset - itemsRead - notesBetween);
    return { number, offset, firstId, records: [], notes: [], bytesRead: 0, policy };
  }
}
