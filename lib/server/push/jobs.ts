import type { JobHandler } from "@/lib/server/jobs/job";

export const pushJobs: JobHandler[] = [];
