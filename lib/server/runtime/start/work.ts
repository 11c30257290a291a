import { migrate } from "@/lib/server/platform/db/migrate";
import { withDatabase } from "@/lib/server/platform/db/open-database";
import { jobHandlers } from "@/lib/server/runtime/tables/job-handlers";
import { startWorker } from "@/lib/server/platform/jobs/start-worker";
import { checkSecret } from "./check-secret";
import { checkSettings } from "./check-settings";
import { stopExplainingCrashes } from "./explain-failure";
import { stopSignal, whenAborted } from "./stop-signal";
import { refreshChecks } from "./refresh-checks";
import { collectSooner } from "@/lib/core/format/collect-sooner";

/** Runs background jobs until told to stop. */
export async function work(): Promise<void> {
  checkSettings();
  const signal = stopSignal();
  // Pages of real articles would otherwise take a worker past 600 MB.
  collectSooner(80);
  await withDatabase(async (url) => {
    await migrate(url);
    await refreshChecks();
    const warning = await checkSecret({ adopt: false });
    if (warning) console.error(warning);
    const worker = startWorker(jobHandlers);
    console.log("The Galley worker is running.");
    stopExplainingCrashes();
    await whenAborted(signal);
    await worker.stop();
  });
}
