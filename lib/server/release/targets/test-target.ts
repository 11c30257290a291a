import { randomUUID } from "node:crypto";
import { filterIgnored } from "@/lib/grafly/find-articles";
import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { findTarget } from "./find-target";
import { withClient } from "./open-client";

/**
 * Tests the address, the key and the search. It only reads, so it cannot test the call that accepts
 * documents.
 */
export async function testTarget(id: string): Promise<{ ok: boolean; message: string }> {
  const target = await findTarget(db(), id);
  try {
    return await withClient(target, async (client) => {
      const { total } = await client.articles({ count: 1 });
      const externalId = `galley-probe-${randomUUID()}`;
      if ((await client.articles({ externalId, count: 1 })).articles.length > 0) throw filterIgnored();
      return { ok: true, message: `The key is accepted. The target holds ${counted(total, "article")}.` };
    });
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, message: error.message };
    throw error;
  }
}
