import * as api from "@/lib/api/batches";
import * as revisions from "@/lib/api/revisions";
import { sampleBatch } from "@/lib/demo/sample-batch";
import { db } from "@/lib/server/platform/db/client";
import { download } from "@/lib/server/platform/http/download";
import { route, type Route } from "@/lib/server/platform/http/route";
import { uploadSource } from "@/lib/server/archive/ingest/upload-source";
import { loadSampleSite } from "@/lib/server/archive/site-look/load-sample-site";
import { getBatch } from "./get-batch";
import { listBatches } from "./list-batches";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { setReplacedBatch } from "./set-replaced-batch";
import { readAgain } from "./read-again";
import { renameBatch } from "./rename-batch";
import { uploadBatch } from "./upload-batch";
import { withdrawBatch } from "./withdraw-batch";

export const batchesRoutes: Route[] = [
  route(api.listBatches, async () => ({ batches: await listBatches() })),
  route(api.getBatch, ({ params }) => getBatch(params.id)),
  route(api.uploadBatch, ({ actor, query, request }) =>
    uploadBatch(actor, {
      name: query.name,
      bytes: (request.body as AsyncIterable<Uint8Array> | null) ?? [],
      declaredSize: Number(request.headers.get("content-length")),
    }),
  ),
  route(api.loadSample, async ({ actor }) => {
    const batch = await uploadBatch(actor, { name: "Sample batch", bytes: [Buffer.from(sampleBatch())] });
    await loadSampleSite(actor);
    return batch;
  }),
  route(api.readAgain, ({ actor, params, body }) => readAgain(actor, params.id, body)),
  route(api.downloadUpload, async ({ params }) => {
    const source = uploadSource(await findBatch(db(), params.id));
    return download(source.name, "application/octet-stream", source.read(0, source.size));
  }),
  route(revisions.setReplacedBatch, async ({ actor, params, body }) => {
    await setReplacedBatch(actor, params.id, body.batch);
    return { ok: true };
  }),
  route(api.renameBatch, async ({ actor, params, body }) => {
    await renameBatch(actor, params.id, body.name);
    return { ok: true };
  }),
  route(api.withdrawBatch, async ({ actor, params }) => {
    await withdrawBatch(actor, params.id);
    return { ok: true };
  }),
];
