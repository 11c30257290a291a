import { asText, parseJsonObject } from "@/lib/core/format/json";
import { Throttle } from "@/lib/grafly/throttle";
import { readAllowedHosts } from "@/lib/server/archive/appearance/allowed-hosts";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import { db, transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { counted } from "@/lib/server/platform/base/wording";
import { probeMedium, type Prober } from "./probe-medium";

/** The pace is slow because the legacy site may still be serving readers. */
const PACE = { concurrency: 4, rate: 10 };
const TIMEOUT_MS = 10_000;
const PAGE = 40;

type Waiting = { key: string; json: string | null };

async function probe({ key, json }: Waiting, prober: Prober): Promise<object> {
  const medium = parseJsonObject(json ?? "") ?? {};
  const url = storable(asText(medium.url));
  // There is no URL to check for a gallery, an HTML infographic, or a medium that was removed during the
  // check.
  if (url === "") return { key, outcome: "none" };
  return { key, url, json, ...(await probeMedium(medium, prober)) };
}

function store(checkId: number, batchId: string, results: object[]): Promise<void> {
  return transaction(async (tx) => {
    await lockChecking(tx);
    // If a medium was corrected during the check, the result is for its old URL, so the medium is not marked.
    const changed = await tx.$queryRaw<{ key: string; dead: boolean }[]>`
      WITH r AS (
        SELECT * FROM json_to_recordset(${JSON.stringify(results)}::json)
          AS r(key text COLLATE "C", url text, json text, outcome media_outcome, reason text, host text)
      ), stored AS (
        UPDATE media_result m SET (verdict, url, reason, host) = (r.outcome, r.url, r.reason, r.host)
        FROM r WHERE m.check_id = ${checkId} AND m.key = r.key
      )
      UPDATE shared_object o SET dead_reason = r.reason FROM r
      WHERE o.key = r.key AND o.json = r.json AND r.outcome IN ('alive', 'dead') AND o.dead_reason IS DISTINCT FROM r.reason
      RETURNING o.key, r.outcome = 'dead' AS dead`;
    if (changed.length === 0) return;
    const keys = changed.map(({ key }) => key);
    const dead = changed.filter((medium) => medium.dead).length;
    await queueRecheck(tx, { keys }, "The media check changed its verdict on a file that it uses");
    await recordAudit(tx, null, {
      action: "media.verdict",
      summary: `Found ${counted(dead, "medium", "media")} dead and ${changed.length - dead} alive again`,
      batchId,
      detail: { keys },
    });
  });
}

/** Works through the check's waiting media, a page at a time, until it is done or stopped. */
export async function runMediaCheck(checkId: number, signal: AbortSignal): Promise<void> {
  const throttle = new Throttle(PACE);
  const quit = (): void => throttle.stop(signal.reason);
  signal.addEventListener("abort", quit);
  try {
    for (let after = ""; ;) {
      signal.throwIfAborted();
      const check = await db().mediaCheck.findFirst({ where: { id: checkId, endedAt: null } });
      if (!check) return;
      const page = await db().$queryRaw<Waiting[]>`
        SELECT key, (SELECT json FROM shared_object WHERE key = m.key) AS json FROM media_result m
        WHERE check_id = ${checkId} AND key > ${after} AND verdict = 'waiting' ORDER BY key LIMIT ${PAGE}`;
      if (page.length === 0) break;
      const prober = { hosts: await readAllowedHosts(db()), throttle, timeoutMs: TIMEOUT_MS };
      await store(checkId, check.batchId, await Promise.all(page.map((medium) => probe(medium, prober))));
      after = page.at(-1)?.key ?? after;
    }
    await db().mediaCheck.updateMany({
      where: { id: checkId, endedAt: null },
      data: { endedAt: new Date() },
    });
  } finally {
    signal.removeEventListener("abort", quit);
  }
}
