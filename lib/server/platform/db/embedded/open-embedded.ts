import type { ChildProcess } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/lib/server/platform/db/connect";
import { Refusal } from "@/lib/server/platform/base/errors";
import { freePort } from "@/lib/server/platform/base/free-port";
import { log } from "@/lib/server/platform/base/log";
import { Cluster } from "./cluster";
import { explainFailedStart } from "./explain-failed-start";
import { withFolderLock } from "./folder-lock";

export interface Database {
  url: string;
  close(): Promise<void>;
}

/** Each process that uses the database holds a connection of this name. The last to leave stops the server. */
const LEASE = "galley lease";
const STARTING = "57P03";
const START_TRIES = 10;

interface Lease {
  client: pg.Client;
  port: number;
}

/** Joins the server that is running, such as one that outlived a killed Galley, or starts it. */
async function takeLease(cluster: Cluster, samePort?: number): Promise<Lease> {
  cluster.createIfMissing();
  let server: ChildProcess | undefined;
  let starts = 0;
  for (let refusals = 0; ; await sleep(50)) {
    const port = cluster.running()?.port;
    if (port) {
      try {
        return { client: await connect(cluster.url(port), LEASE), port };
      } catch (error) {
        const { code, message } = error as pg.DatabaseError;
        // Replaying the log after a crash takes as long as it takes.
        if (code !== STARTING && ++refusals > 200) {
          throw new Refusal(
            "unavailable",
            `The embedded database does not answer (${message}); see ${cluster.logFile}.`,
          );
        }
      }
    } else if (!server || server.exitCode !== null || server.signalCode !== null) {
      if (++starts > START_TRIES) {
        // On a full disk the log stays empty, but this write fails and so gives the reason.
        appendFileSync(cluster.logFile, "\n");
        const reason = explainFailedStart(readFileSync(cluster.logFile, "utf8"), `see ${cluster.logFile}`);
        throw new Refusal("unavailable", `The embedded database did not start: ${reason}.`);
      }
      // The processes of a killed server need a moment to let go of its memory.
      if (server) await sleep(1000);
      server = cluster.start(samePort ?? (await freePort()));
    }
  }
}

async function giveUpLease(cluster: Cluster, { client }: Lease): Promise<void> {
  const others = await client
    .query("SELECT FROM pg_stat_activity WHERE application_name = $1 AND pid <> pg_backend_pid()", [LEASE])
    .catch(() => undefined);
  await client.end();
  if (others?.rowCount) return;
  cluster.stop();
  while (cluster.running()) await sleep(50);
}

/** Runs the Postgres of a data folder for as long as any process has it open, restarting it if it dies. */
export async function openEmbedded(dataDir: string): Promise<Database> {
  const cluster = new Cluster(dataDir);
  let lease = await withFolderLock(dataDir, () => takeLease(cluster));
  let closed = false;

  async function renew(): Promise<void> {
    // Whoever stopped it may be about to start it again.
    await sleep(1000, undefined, { ref: false });
    if (closed) return;
    try {
      await withFolderLock(dataDir, async () => {
        if (closed) return;
        lease = await takeLease(cluster, lease.port);
        lease.client.once("end", renew);
        log.warn("the embedded database went away and is back");
      });
    } catch (error) {
      log.error({ error: (error as Error).message }, "the embedded database is down");
      void renew();
    }
  }
  lease.client.once("end", renew);

  return {
    url: cluster.url(lease.port),
    async close() {
      closed = true;
      await withFolderLock(dataDir, () => giveUpLease(cluster, lease));
    },
  };
}
