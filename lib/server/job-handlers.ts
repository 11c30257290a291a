import { checkingJobs } from "./checking/jobs";
import { ingestJobs } from "./ingest/jobs";
import type { JobHandler } from "./jobs/job";
import { pushJobs } from "./push/jobs";
import { searchJobs } from "./search/jobs";

export const jobHandlers: JobHandler[] = [...ingestJobs, ...checkingJobs, ...searchJobs, ...pushJobs];
