import { COMPARE } from "@/lib/server/archive/stored-checks/queue-comparing";
import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { runFetch } from "./fetch/run-fetch";
import { FETCH } from "./fetch/start-fetch";
import { settleSite } from "./settle-site";

export const legacySiteJobs: JobHandler[] = [
  handleJob(COMPARE, (_, signal) => settleSite(signal)),
  handleJob(FETCH, ({ id }, signal) => runFetch(id, signal)),
];
