import { z } from "zod";
import { Done, endpoint, IdParams } from "./endpoint";

export const Mail = z.object({
  id: z.string(),
  address: z.string(),
  subject: z.string(),
  status: z
    .enum(["waiting", "sending", "sent", "failed", "unsure", "cancelled"])
    .describe("`unsure`: the mail server was given the text and did not answer"),
  attempts: z.number(),
  problem: z.string().nullable().describe("Why the last attempt failed"),
  createdAt: z.string(),
  dueAt: z.string().describe("When a waiting mail is tried next"),
});
export type Mail = z.infer<typeof Mail>;

export const listMail = endpoint({
  method: "GET",
  path: "/mail",
  summary: "List the mail that has not been sent, and then the latest that has",
  permission: "administer",
  reply: z.object({
    server: z.string().nullable().describe("The mail server's host; `null` without `SMTP_URL`"),
    troubled: z.number().describe("Mails that are unsent after an attempt"),
    mails: z.array(Mail),
  }),
});

export const retryMail = endpoint({
  method: "POST",
  path: "/mail/{id}/retry",
  summary: "Send a waiting, failed or unsure mail now",
  permission: "administer",
  params: IdParams,
  reply: Done,
});

export const cancelMail = endpoint({
  method: "DELETE",
  path: "/mail/{id}",
  summary: "Give up a waiting, failed or unsure mail",
  permission: "administer",
  params: IdParams,
  reply: Done,
});
