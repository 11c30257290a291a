import { pipeline } from "node:stream/promises";
import { exportBatch } from "@/lib/api/push";
import { call } from "@/lib/api/request";
import { megabytes, withProgress } from "@/lib/cli/progress";
import { writeWhole } from "@/lib/cli/write-whole";
import { counted } from "@/lib/server/platform/base/wording";
import { batchId, remark, type Remote } from "./connect";
import { EXIT } from "./exit-codes";

interface Options {
  out?: string;
  zip?: boolean;
  selfContained?: boolean;
  signature?: number;
}

export async function exportTo(
  remote: Remote,
  wanted: string,
  { out, zip, selfContained, signature }: Options,
): Promise<number> {
  const format = zip || out?.toLowerCase().endsWith(".zip") ? "zip" : "ndjson";
  if (format === "zip" && !out && process.stdout.isTTY) throw new Error("Give --out FILE for a zip.");
  const query = { format, signature, selfContained: String(selfContained === true) } as const;
  const response = await call(exportBatch, { params: { id: await batchId(remote, wanted) }, query }, remote);

  let size = 0;
  await withProgress(async (progress) => {
    async function* metered(): AsyncGenerator<Uint8Array> {
      for await (const chunk of response.body ?? []) {
        size += chunk.length;
        if (out || !process.stdout.isTTY) progress.show("Downloading", null, megabytes(size));
        yield chunk;
      }
    }
    if (out) return writeWhole(metered(), out);
    // A reader such as `head` may close the pipe early, which is not an error.
    await pipeline(metered(), process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  });
  if (out) remark(`Wrote ${megabytes(size)} to ${out}.`);
  const leftOut = Number(response.headers.get("galley-left-out"));
  if (leftOut > 0)
    remark(`Left out, as stopped or taken back since signing: ${counted(leftOut, "document")}.`);
  return EXIT.ok;
}
