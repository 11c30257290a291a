import { createHash } from "node:crypto";
import path from "node:path";
import { listBatches } from "@/lib/api/batches";
import { exportBatch } from "@/lib/api/push";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import type { Client } from "./client";

export const RELEASES = path.join(PACKAGE_ROOT, "test", "releases");

/** What no upgrade may change: the batches, their counts, and the bytes that were signed. */
export async function factsOf(api: Client) {
  const facts = [];
  for (const { id, name, status, signed, counts } of (await api(listBatches)).batches) {
    const text = signed && (await (await api(exportBatch, { params: { id }, query: {} })).text());
    facts.push({
      id,
      name,
      status,
      counts,
      exportDigest: text && createHash("sha256").update(text).digest("hex"),
    });
  }
  return facts;
}
