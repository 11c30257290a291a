import { z } from "zod";
import type { JobType } from "@/lib/server/platform/jobs/job";

export const CHECK_MEDIA: JobType<{ checkId: number }> = {
  name: "check-media",
  payload: z.object({ checkId: z.number() }),
};
