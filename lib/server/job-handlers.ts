import { checkingJobs } from "./checking/jobs";
import type { JobHandler } from "./jobs/job";
import { pushJobs } from "./push/jobs";

export const jobHandlers: JobHandler[] = [...checkingJobs, ...pushJobs];
