import { createReadStream } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { pack } from "tar-stream";
import { getBatch, uploadBatch, type BatchDetail } from "@/lib/api/batches";
import { apiPath, call, errorOf } from "@/lib/api/request";
import { listFiles, STANDARD_INPUT, type ListedFile } from "@/lib/cli/list-files";
import { megabytes, withProgress, type Progress } from "@/lib/cli/progress";
import { counted } from "@/lib/server/platform/base/wording";
import { poll, remark, say, type Remote } from "./connect";
import { describeBatch, exitOfBatch } from "./describe";
import { EXIT } from "./exit-codes";

/** Several files travel as one tar, whose bytes depend only on the files, so that a repeat is recognised. */
function tarOf(files: ListedFile[]): AsyncIterable<Uint8Array> {
  const tar = pack();
  async function fill(): Promise<void> {
    for (const { path, size } of files) {
      const name = relative(".", path).replace(/^(\.\.[/\\])+/, "");
      await pipeline(createReadStream(path), tar.entry({ name, size, mtime: new Date(0) }));
    }
    tar.finalize();
  }
  fill().catch((error: Error) => tar.destroy(error));
  return tar as AsyncIterable<Uint8Array>;
}

function bytesOf(files: ListedFile[]): AsyncIterable<Uint8Array> {
  const broken = files.find(({ failure }) => failure);
  if (broken) throw new Error(`${broken.path} cannot be read: ${(broken.failure as Error).message}`);
  const [first] = files;
  if (!first) throw new Error("There are no files to upload.");
  if (files.length === 1) return first.path === STANDARD_INPUT ? process.stdin : createReadStream(first.path);
  if (files.some(({ size }) => size === undefined))
    throw new Error("A pipe cannot be uploaded with other files.");
  return tarOf(files);
}

async function send(
  remote: Remote,
  files: ListedFile[],
  name: string,
  progress: Progress,
): Promise<{ id: string; repeat: boolean }> {
  const bytes = bytesOf(files);
  const total = files.reduce((sum, { size = 0 }) => sum + size, 0);
  async function* metered(): AsyncGenerator<Uint8Array> {
    let sent = 0;
    for await (const chunk of bytes) {
      sent += chunk.length;
      progress.show("Uploading", total > 0 ? sent / total : null, megabytes(sent));
      yield chunk;
    }
  }
  // Redirects are forbidden. Otherwise fetch keeps the whole body in memory, in case it must send it again.
  const init = { method: "POST", body: metered(), duplex: "half", redirect: "error", window: null };
  const headers = { authorization: `Bearer ${remote.token}` };
  const address = remote.origin + apiPath(uploadBatch, { query: { name } });
  const response = await remote.fetch(address, { ...init, headers } as unknown as RequestInit);
  if (!response.ok) throw await errorOf(response);
  return uploadBatch.reply.parse(await response.json());
}

function checked(remote: Remote, id: string, progress: Progress): Promise<BatchDetail> {
  return poll(async () => {
    const batch = await call(getBatch, { params: { id } }, remote);
    if (batch.status !== "ingesting" && batch.rechecking === 0) return batch;
    progress.show("Checking", batch.bytesRead / batch.size, counted(batch.counts.documents, "document"));
  });
}

/** Standard output gets the batch's id and nothing else, for the next command of a script. */
export async function upload(
  remote: Remote,
  paths: string[],
  options: { name?: string; wait: boolean },
): Promise<number> {
  const files = await listFiles(paths);
  const [first = STANDARD_INPUT, ...others] = paths;
  const called = first === STANDARD_INPUT ? "Standard input" : basename(resolve(first));
  const name = options.name ?? (others.length > 0 ? `${called} and ${others.length} more` : called);
  const { id, repeat } = await withProgress((progress) => send(remote, files, name, progress));
  say(id);
  if (repeat) remark("The same bytes were uploaded before; nothing has changed.");
  if (!options.wait) return EXIT.ok;

  const batch = await withProgress((progress) => checked(remote, id, progress));
  remark(describeBatch(batch));
  return batch.failure === null ? exitOfBatch(batch) : EXIT.failed;
}
