import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { RECHECK } from "./queue-recheck";
import { recheckAll } from "./recheck";
import { TIDY, tidy } from "./tidy";

export const checkingJobs: JobHandler[] = [
  handleJob(RECHECK, (_, signal) => recheckAll(signal)),
  handleJob(TIDY, tidy),
];
