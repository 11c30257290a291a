import { setImmediate } from "node:timers/promises";
import { extract } from "tar-stream";
import { FileFault } from "./file-fault";
import type { Chunks, Member } from "./types";

type TarEvent = { path: string; isFile: boolean } | Uint8Array | "end";

export async function* tarMembers(chunks: Chunks): AsyncGenerator<Member> {
  const events = tarEvents(chunks);
  async function* body(): AsyncGenerator<Uint8Array> {
    for (let next = await events.next(); next.value instanceof Uint8Array; next = await events.next()) {
      yield next.value;
    }
  }
  for await (const event of events) {
    // What is left of a member that was not read to its end passes by here.
    if (event === "end" || event instanceof Uint8Array) continue;
    if (event.isFile) yield { path: event.path, chunks: body() };
  }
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
    for await (const chunk of chunks) {
      yield* step(() => tar.write(chunk), "damaged, so the rest cannot be read");
    }
    yield* step(() => (tar.end(undefined), false), "cut off, so the rest is missing");
  } finally {
    tar.destroy();
  }
}
