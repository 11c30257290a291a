import { createReadStream } from "node:fs";
import { MemorySet, type StoredRecord } from "@/lib/core/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Finding } from "@/lib/core/model/types";
import { listFiles, STANDARD_INPUT, type ListedFile } from "@/lib/cli/list-files";
import { messageOf } from "@/lib/core/format/reader/file-fault";
import { describeAccount } from "@/lib/core/sources/describe-account";
import type { LeftOut } from "@/lib/core/recipe/outgoing";
import { NO_CHOICES, type SourceOptions } from "@/lib/core/sources/source";
import { SourceSet } from "@/lib/core/sources/source-set";
import { fileSource, spooledSource } from "@/lib/core/format/reader/sources";
import type { FileLine, ReadItem, ReadNote, RefusedFile } from "@/lib/core/format/reader/types";
import { Analyser } from "./analyser";
import { FileStore } from "@/lib/core/format/file-store";
import type { Cleaning } from "./cleaning";
import type { SiteCheck, SiteReport } from "./site-check";

export interface Summary {
  documents: number;
  articles: number;
  stubs: number;
  unreadable: number;
}

export interface CheckedRecord {
  fileLine: FileLine;
  id: string | null;
  findings: Finding[];
}

/** What `galley convert` did. */
export interface Written {
  file: string;
  /** How many documents. It is `null` if the file was not written. */
  written: number | null;
  /** How many documents were fixed, and how many gaps have a resolution. */
  changed: number;
  settled: number;
  leftOut: LeftOut[];
}

export interface Checked {
  summary: Summary;
  /** What the reader said about files rather than records. */
  remarks: (ReadNote | RefusedFile)[];
  /** The refusals of files from which nothing at all was read. */
  failures: RefusedFile[];
  /** In the order of reading. They are worked out as they are asked for, and only once. */
  records: Iterable<CheckedRecord>;
  /** Present when the articles were compared with a saved site. */
  site?: SiteReport;
  output?: Written;
  /** What became of the items of another system's export. It is among the remarks too. */
  account?: string[];
}

export interface Progress {
  records: number;
  /** Of all the bytes, from 0 to 1. */
  share: number;
  /** Of the saved site, once the records have been read. */
  pages?: number;
}

/** In bytes. It holds the analyses of about 50,000 ordinary articles. */
const IN_MEMORY = 180 * 2 ** 20;

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EACCES: "permission is denied",
};

export function whyUnreadable(error: unknown): string {
  const cause = SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return `It could not be read: ${cause}.`;
}

interface Extras {
  site?: SiteCheck;
  choices?: SourceOptions;
  /** It takes the records, because it must check them more than once. */
  cleaning?: Cleaning;
}

/** Reads the files, folders and pipes as one set. */
export async function checkFiles(
  paths: string[],
  onProgress: (progress: Progress) => void,
  extras: Extras = {},
): Promise<Checked> {
  const [analyser, sources] = [
    new Analyser(),
    new SourceSet(extras.choices ?? { ...NO_CHOICES, timeZone: DEFAULT_POLICY.timeZone }),
  ];
  return checkWith(analyser, sources, paths, onProgress, extras).finally(() => {
    sources.close();
    return analyser.stop();
  });
}

async function checkWith(
  analyser: Analyser,
  sources: SourceSet,
  paths: string[],
  onProgress: (progress: Progress) => void,
  { site, cleaning }: Extras,
): Promise<Checked> {
  const files = await listFiles(paths);
  const store = new FileStore<StoredRecord<FileLine>>(IN_MEMORY);
  const set = new MemorySet(DEFAULT_POLICY, store);
  const counts = { article: 0, stub: 0, unreadable: 0 };
  const remarks: Checked["remarks"] = [];
  const failures: RefusedFile[] = [];
  const totalBytes = files.reduce((sum, { size = 0 }) => sum + size, 0);
  let bytesBefore = 0;
  let records = 0;

  async function hold(groups: AsyncGenerator<ReadItem[]>, { working }: Cleaning): Promise<void> {
    for await (const items of site?.keep(groups) ?? groups) {
      for (const item of items) {
        if (item.type === "note" || item.type === "refused") {
          remarks.push(item);
          continue;
        }
        working.add(
          item.text,
          { file: item.file, line: item.line },
          item.type === "broken" ? item.reason : undefined,
        );
        records++;
      }
    }
  }

  async function add(groups: AsyncGenerator<ReadItem[]>): Promise<void> {
    if (cleaning) return hold(groups, cleaning);
    for await (const items of analyser.analyse(site?.keep(groups) ?? groups)) {
      for (const item of items) {
        if (item.type !== "analysed") {
          remarks.push(item);
          continue;
        }
        set.add(item.analysis, item.fileLine);
        counts[item.analysis.kind]++;
        records++;
      }
    }
  }

  for (const file of files) {
    const before = { records: records + sources.taken, remarks: remarks.length };
    const onBytes = (bytes: number, size: number): void =>
      onProgress({ records, share: file.size ? (bytesBefore + bytes) / totalBytes : bytes / (size || 1) });
    await add(readFile(sources, file, onBytes));
    bytesBefore += file.size ?? 0;
    if (records + sources.taken > before.records) continue;
    for (const remark of remarks.slice(before.remarks)) if (remark.type === "refused") failures.push(remark);
  }

  await add(sources.finish());
  const account = sources.accounts.flatMap(describeAccount);
  for (const message of account.toReversed()) {
    remarks.unshift({ type: "note", file: paths.join(", "), line: 1, message });
  }

  if (!records && !failures.length) {
    const reason =
      sources.taken > 0
        ? "This export holds no published posts."
        : "There are no documents here. Expected JSON or NDJSON files, packed or not.";
    const failure: RefusedFile = { type: "refused", file: paths.join(", "), line: 1, reason };
    remarks.push(failure);
    failures.push(failure);
  }
  cleaning?.working.start(cleaning.policyFor(sources.accounts), (kind) => {
    counts[kind]++;
    onProgress({ records, share: (counts.article + counts.stub + counts.unreadable) / records });
  });
  const compared = await site?.compare(cleaning?.working.set ?? set, (pages, share) =>
    onProgress({ records, share, pages }),
  );
  if (compared && "reason" in compared) {
    remarks.push(compared);
    failures.push(compared);
  }
  const factsOf = site && ((position: number) => site.factsOf(position));
  if (cleaning) {
    cleaning.working.factsOf = factsOf;
    for (const message of cleaning.clean())
      remarks.push({ type: "note", file: "(recipe)", line: 1, message });
  }
  const { article: articles, stub: stubs, unreadable } = counts;
  const summary = { documents: articles + stubs, articles, stubs, unreadable };
  function* checkedRecords(): Generator<CheckedRecord> {
    yield* cleaning ? cleaning.remaining() : set.results(factsOf);
    yield* site?.records ?? [];
    site?.close();
    store.close();
  }
  return {
    summary,
    remarks,
    failures,
    account,
    records: checkedRecords(),
    site: compared && "reason" in compared ? undefined : compared,
  };
}

async function* readFile(
  sources: SourceSet,
  { path, member, size, failure }: ListedFile,
  onBytes: (bytes: number, size: number) => void,
): AsyncGenerator<ReadItem[]> {
  const name = path === STANDARD_INPUT ? "(standard input)" : path;
  const refusal = (error: unknown): ReadItem[] => [
    { type: "refused", file: name, line: 1, reason: whyUnreadable(error) },
  ];
  if (failure) return yield refusal(failure);
  try {
    const pipe = size === undefined ? await spooledSource(name, openPipe(path)) : undefined;
    const source = pipe ?? (await fileSource(path));
    try {
      yield* sources.read(source, { member, onBytes: (bytes) => onBytes(bytes, source.size) });
    } finally {
      await pipe?.close();
    }
  } catch (error) {
    yield refusal(error);
  }
}

function openPipe(path: string): AsyncIterable<Uint8Array> {
  return path === STANDARD_INPUT || path === "/dev/stdin" ? process.stdin : createReadStream(path);
}
