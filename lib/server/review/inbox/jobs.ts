import { handleJob, type JobHandler } from "@/lib/server/platform/jobs/job";
import { SEND_MAIL } from "@/lib/server/platform/mail/queue-mail";
import { sendMail } from "@/lib/server/platform/mail/send-mail";
import { WRITE_DIGESTS } from "./notify";
import { writeDigests } from "./write-digests";

export const inboxJobs: JobHandler[] = [
  handleJob(WRITE_DIGESTS, writeDigests),
  handleJob(SEND_MAIL, ({ id }, signal) => sendMail(id, signal)),
];
