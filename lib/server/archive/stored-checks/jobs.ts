import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { MARK_DOCUMENTS, markDocuments } from "./mark-documents";
import { RECHECK } from "./queue-recheck";
import { recheckAll } from "./recheck";
import { TIDY, tidy } from "./tidy";

export const checkingJobs: JobHandler[] = [
  handleJob(RECHECK, (_, signal) => recheckAll(signal)),
  handleJob(MARK_DOCUMENTS, (_, signal) => markDocuments(signal)),
  handleJob(TIDY, tidy),
];
