import { checkingJobs } from "@/lib/server/archive/stored-checks/jobs";
import { ingestJobs } from "@/lib/server/archive/ingest/jobs";
import type { JobHandler } from "@/lib/server/platform/jobs/job";
import { releaseJobs } from "@/lib/server/release/jobs/release-jobs";
import { searchJobs } from "@/lib/server/archive/search/jobs";

export const jobHandlers: JobHandler[] = [...ingestJobs, ...checkingJobs, ...searchJobs, ...releaseJobs];
