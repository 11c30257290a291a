import { setImmediate } from "node:timers/promises";
import { extract } from "tar-stream";
import { FileFault } from "./file-fault";
import type { Chunks, Member } from "./types";

type TarEvent = { path: string; isFile: boolean } | Uint8Array | "end";

const BLOCK = 512;

export async function* tarMembers(chunks: Chunks): AsyncGenerator<Member> {
  const events = tarEvents(chunks);
  let failure: { error: unknown } | undefined;
  async function* body(): AsyncGenerator<Uint8Array> {
    try {
      for (let next = await events.next(); next.value instanceof Uint8Array; next = await events.next()) {
        yield next.value;
      }
    } catch (error) {
      failure = { error };
      throw error;
    }
  }
  for await (const event of events) {
    // What is left of a member that was not read to its end passes by here.
    if (event === "end" || event instanceof Uint8Array) continue;
    if (event.isFile) yield { path: event.path, chunks: body() };
  }
  // The reader of a member that is skipped, such as a picture, does not stay to hear of a cut within it.
  if (failure) throw failure.error;
}

/** Drives the parser chunk by chunk, so that all that came before a cut or damage is still handed on. */
async function* tarEvents(chunks: Chunks): AsyncGenerator<TarEvent, void> {
  const tar = extract();
  const ready: TarEvent[] = [];
  let closed = false;
  let failed = false;
  let wake = (): void => {};
  tar.on("entry", ({ name, type }, stream, next) => {
    ready.push({ path: name, isFile: type === "file" || type === "contiguous-file" });
    stream.on("data", (data) => ready.push(data as Uint8Array));
    stream.on("end", () => (ready.push("end"), next()));
  });
  tar.on("error", () => (failed = true));
  tar.on("close", () => ((closed = true), wake()));
  tar.on("drain", () => wake());

  async function* step(isDone: () => boolean, fault: string): AsyncGenerator<TarEvent> {
    if (!closed) await new Promise<void>((resolve) => ((wake = resolve), isDone() && resolve()));
    await setImmediate();
    yield* ready.splice(0);
    if (failed) throw new FileFault(`The tar archive is ${fault}. Copy or pack it again.`);
  }

  try {
    let last: Uint8Array = new Uint8Array();
    for await (const chunk of chunks) {
      yield* step(() => tar.write((last = chunk)), "damaged, so the rest cannot be read");
    }
    // A whole tar ends in blocks of zeros. The parser does not ask for them, and misses a cut between two files.
    failed ||= last.subarray(-BLOCK).some((byte) => byte !== 0);
    yield* step(() => (tar.end(undefined), false), "cut off, so the rest is missing");
  } finally {
    tar.destroy();
  }
}
