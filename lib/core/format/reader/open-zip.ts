import { cachedSource } from "./cached-source";
import { FileFault } from "./file-fault";
import type { ByteSource } from "./types";
import { pathOf, type ZipEntry } from "./zip-entry";
import { entriesByHeaders } from "./zip-headers";
import { entriesByIndex } from "./zip-index";

interface Zip {
  /** The paths of the first few files, by which office files are told from archives. */
  firstPaths: string[];
  entries: AsyncIterable<ZipEntry>;
}

const LOOKED_AT = 50;

/** By its index or, where that is lost or damaged from the start, from the front as far as it goes. */
export async function openZip(uncached: ByteSource): Promise<Zip> {
  const source = cachedSource(uncached);
  const indexed = await lookInto(entriesByIndex(source));
  return indexed.fault ? lookInto(entriesByHeaders(source)) : indexed;
}

async function lookInto(rest: AsyncGenerator<ZipEntry, void>): Promise<Zip & { fault?: FileFault }> {
  const first: ZipEntry[] = [];
  let fault: FileFault | undefined;
  try {
    for (let next; first.length < LOOKED_AT && !(next = await rest.next()).done;) first.push(next.value);
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    fault = error;
  }
  async function* entries(): AsyncGenerator<ZipEntry> {
    yield* first;
    if (fault) throw fault;
    yield* rest;
  }
  return { firstPaths: first.map(pathOf), entries: entries(), fault };
}
