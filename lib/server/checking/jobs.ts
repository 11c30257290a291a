import type { JobHandler } from "@/lib/server/jobs/job";

export const checkingJobs: JobHandler[] = [];
