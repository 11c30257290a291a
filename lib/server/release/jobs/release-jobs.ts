import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { REFRESH_BY_HAND, refreshAll } from "@/lib/server/release/by-hand/refresh-items";
import { CHECK_MEDIA } from "@/lib/server/release/media-check/job-type";
import { runMediaCheck } from "@/lib/server/release/media-check/run-media-check";
import { SERVE_TARGET } from "@/lib/server/release/push/job-types";
import { serveTarget } from "./serve-target";

export const releaseJobs: JobHandler[] = [
  handleJob(SERVE_TARGET, ({ targetId }, signal) => serveTarget(targetId, signal)),
  handleJob(CHECK_MEDIA, ({ checkId }, signal) => runMediaCheck(checkId, signal)),
  handleJob(REFRESH_BY_HAND, (_, signal) => refreshAll(signal)),
];
