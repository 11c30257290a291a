import { checkingJobs } from "@/lib/server/archive/stored-checks/jobs";
import { ingestJobs } from "@/lib/server/archive/ingest/jobs";
import type { JobHandler } from "@/lib/server/platform/jobs/job";
import { releaseJobs } from "@/lib/server/release/jobs/release-jobs";
import { FIX_TASK } from "@/lib/server/archive/fixes/fix-task";
import { handleTask } from "@/lib/server/platform/jobs/finish-task";
import { shareSigning, SIGNING_TASK } from "@/lib/server/release/signing/signing-task";
import { legacySiteJobs } from "@/lib/server/archive/legacy-site/jobs";
import { searchJobs } from "@/lib/server/archive/search/jobs";
import { REPLACE_TASK } from "@/lib/server/archive/fixes/replace-task";
import { recipeJobs } from "@/lib/server/review/recipe/imported-fixes";
import { repeatsJobs } from "@/lib/server/archive/repeats/jobs";
import { ADVICE_TASK } from "@/lib/server/review/advice/advice-task";
import { inboxJobs } from "@/lib/server/review/inbox/jobs";

export const jobHandlers: JobHandler[] = [
  ...ingestJobs,
  ...checkingJobs,
  ...searchJobs,
  ...legacySiteJobs,
  ...releaseJobs,
  ...repeatsJobs,
  ...recipeJobs,
  ...inboxJobs,
  handleTask(ADVICE_TASK),
  handleTask(FIX_TASK),
  handleTask(REPLACE_TASK),
  handleTask(SIGNING_TASK),
  shareSigning,
];
