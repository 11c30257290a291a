import { checkingJobs } from "@/lib/server/archive/stored-checks/jobs";
import { ingestJobs } from "@/lib/server/archive/ingest/jobs";
import type { JobHandler } from "@/lib/server/platform/jobs/job";
import { releaseJobs } from "@/lib/server/release/jobs/release-jobs";
import { FIX_TASK } from "@/lib/server/archive/fixes/fix-task";
import { handleTask } from "@/lib/server/platform/jobs/finish-task";
import { SIGNING_TASK } from "@/lib/server/release/signing/signing-task";
import { searchJobs } from "@/lib/server/archive/search/jobs";

export const jobHandlers: JobHandler[] = [
  ...ingestJobs,
  ...checkingJobs,
  ...searchJobs,
  ...releaseJobs,
  handleTask(FIX_TASK),
  handleTask(SIGNING_TASK),
];
