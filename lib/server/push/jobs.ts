import { handleJob, type JobHandler } from "@/lib/server/jobs/job";
import { CHECK_MEDIA } from "@/lib/server/media-check/job-type";
import { runMediaCheck } from "@/lib/server/media-check/run-media-check";
import { SERVE_TARGET } from "./job-types";
import { serveTarget } from "./worker/serve-target";

export const pushJobs: JobHandler[] = [
  handleJob(SERVE_TARGET, ({ targetId }, signal) => serveTarget(targetId, signal)),
  handleJob(CHECK_MEDIA, ({ checkId }, signal) => runMediaCheck(checkId, signal)),
];
