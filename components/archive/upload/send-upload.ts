import { uploadBatch } from "@/lib/api/batches";
import type { Reply } from "@/lib/api/endpoint";
import { apiPath, errorOf } from "@/lib/api/request";
import type { PackedUpload } from "./pack-upload";

/** Uses XMLHttpRequest because `fetch` does not report how much of a body has gone. */
export async function sendBytes(
  path: string,
  body: Blob,
  signal: AbortSignal,
  onProgress: (sent: number) => void,
): Promise<unknown> {
  const request = new XMLHttpRequest();
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.upload.onprogress = (event) => onProgress(event.loaded);
    signal.addEventListener("abort", () => request.abort());
    request.open("POST", path);
    request.send(body);
  });
  if (request.status === 0) throw new Error("The upload was cut off, and nothing of it was kept. Try again.");
  const response = new Response(request.responseText, { status: request.status });
  if (!response.ok) throw await errorOf(response);
  return response.json();
}

export async function sendUpload(
  { name, body }: PackedUpload,
  signal: AbortSignal,
  onProgress: (sent: number) => void,
): Promise<Reply<typeof uploadBatch>> {
  return uploadBatch.reply.parse(
    await sendBytes(apiPath(uploadBatch, { query: { name } }), body, signal, onProgress),
  );
}
