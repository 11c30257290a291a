import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, it, vi } from "vitest";
import { addComment } from "@/lib/api/desk";
import { listInbox, markInbox, setDigest } from "@/lib/api/inbox";
import { cancelMail, listMail, retryMail } from "@/lib/api/mail";
import { invite, readLink } from "@/lib/api/people";
import { log } from "@/lib/server/platform/base/log";
import { db } from "@/lib/server/platform/db/client";
import { sendMail } from "@/lib/server/platform/mail/send-mail";
import { backUp } from "@/lib/server/runtime/backup/back-up";
import { restore } from "@/lib/server/runtime/backup/restore";
import { actorAs, anonymous, apiAs, uploadAndRead } from "@/test/api";
import { admin, editor, rowOf, story } from "@/test/archive";
import { emptyDatabase, useDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";
import { startSmtp } from "@/test/smtp";

const smtp = await startSmtp();
afterAll(smtp.close);
beforeEach(() => {
  smtp.received.length = 0;
  vi.stubEnv("SMTP_URL", smtp.url);
  vi.stubEnv("GALLEY_URL", "https://galley.example.org");
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const runAll = () => runJobs({ early: true });
const inviteTo = (email: string) => admin(invite, { body: { email, role: "editor" } });
const mailTo = async (email: string) =>
  (await admin(listMail)).mails.find(({ address }) => address === email)!;

it("mails only the invitation whose link works, and stores no link", async () => {
  await inviteTo("new@example.org");
  const { path, mailed } = await inviteTo("new@example.org");
  expect(JSON.stringify(await db().mail.findMany())).not.toContain(path);
  await runAll();
  expect(mailed).toBe(true);
  expect(smtp.received).toMatchObject([
    { envelope: ["new@example.org"], subject: "admin has invited you to Galley" },
  ]);
  const [, token] = /^https:\/\/galley\.example\.org\/join#(\S+)$/m.exec(smtp.received[0]!.text!)!;
  expect(await anonymous(readLink, { body: { token: token! } })).toMatchObject({ email: "new@example.org" });
  expect(await db().mail.count({ where: { sealedText: { not: null } } })).toBe(0);

  vi.stubEnv("SMTP_URL", "");
  expect((await inviteTo("plain@example.org")).mailed).toBe(false);
  expect(await mailTo("plain@example.org")).toBeUndefined();
});

it("gathers unread entries in one digest, in which uploaded text stays text", async () => {
  const [ana] = [apiAs("editor", "Ana"), await actorAs("editor", "Ana")];
  const hostile = story("hostile");
  hostile.content.title = "Łódź &lt;b&gt;\r\nBcc: other@example.org\r\n.\r\nQUIT";
  const params = { id: (await rowOf(await uploadAndRead([hostile]), "hostile")).id };
  const mention = (text: string) => editor(addComment, { params, body: { text: `@Ana ${text}` } });
  await mention("read already");
  await ana(markInbox, { body: { upTo: 1_000_000 } });
  await mention("first\r\n.\r\nSubject: forged");
  await mention("second");
  await runAll();
  await runAll();
  expect(smtp.received).toMatchObject([{ envelope: ["ana@example.org"], subject: "Galley: 2 mentions" }]);
  const { text, html, headers } = smtp.received[0]!;
  expect(text).toContain("“Łódź <b> Bcc: other@example.org . QUIT”\n> @Ana first\n> .\n> Subject: forged\n");
  expect(text).toContain(`https://galley.example.org/articles/${params.id}?tab=comments`);
  expect(text).not.toContain("read already");
  expect([html, headers.find(({ key }) => key === "bcc")]).toEqual([undefined, undefined]);

  await mention("before it is off");
  await ana(setDigest, { body: { wanted: false } });
  await mention("after");
  await runAll();
  expect(smtp.received).toHaveLength(1);
});

it("retries a mail that was put off, shows why, and logs no secret", async () => {
  const warn = vi.spyOn(log, "warn");
  vi.stubEnv("SMTP_URL", smtp.urlWith("a mistaken password"));
  const { path } = await inviteTo("late@example.org");
  await runJobs();
  const waiting = await mailTo("late@example.org");
  expect(waiting).toMatchObject({ status: "waiting", attempts: 1, problem: expect.stringContaining("535") });
  expect((await admin(listMail)).troubled).toBe(1);

  const away = await startSmtp();
  await away.close();
  for (const [url, problem] of [
    [away.url, "ECONNREFUSED"],
    [`${smtp.url}?requireTLS=true`, "STARTTLS"],
  ]) {
    vi.stubEnv("SMTP_URL", url);
    await sendMail(waiting.id, new AbortController().signal);
    expect(await mailTo("late@example.org")).toMatchObject({
      status: "waiting",
      problem: expect.stringContaining(problem!),
    });
  }

  vi.stubEnv("SMTP_URL", smtp.url);
  smtp.faults.push({ at: "recipient", code: 450 }, { at: "text", code: 451, echo: true });
  await runAll();
  expect(await mailTo("late@example.org")).toMatchObject({ status: "sent", attempts: 6 });
  expect(smtp.received).toHaveLength(1);
  const told = JSON.stringify([warn.mock.calls, waiting]);
  expect(told).toContain("Spam:");
  for (const secret of ["a mistaken password", path]) expect(told).not.toContain(secret);
});

it("leaves to an admin what was refused or may have arrived", async () => {
  smtp.faults.push({ at: "recipient", code: 550 }, "silence");
  await inviteTo("refused@example.org");
  await inviteTo("unsure@example.org");
  await inviteTo("crashed@example.org");
  await db().mail.updateMany({ where: { address: "crashed@example.org" }, data: { status: "sending" } });
  await runAll();
  const [refused, unsure, crashed] = await Promise.all(
    ["refused", "unsure", "crashed"].map((name) => mailTo(`${name}@example.org`)),
  );
  expect([refused!.status, unsure!.status, crashed!.status]).toEqual(["failed", "unsure", "unsure"]);

  await admin(cancelMail, { params: { id: unsure!.id } });
  await admin(retryMail, { params: { id: refused!.id } });
  await runAll();
  await sendMail(refused!.id, new AbortController().signal);
  await expect(admin(retryMail, { params: { id: refused!.id } })).rejects.toMatchObject({ status: 409 });
  expect(smtp.received.flatMap(({ envelope }) => envelope)).toEqual([
    "unsure@example.org",
    "refused@example.org",
  ]);
});

it("keeps the inbox through a restore, and repeats no mail that may have gone since the backup", async () => {
  const inbox = () => apiAs("editor", "Ana")(listInbox, { query: {} });
  const before = await inbox();
  await inviteTo("restored@example.org");
  const [folder, url] = [await mkdtemp(join(tmpdir(), "galley-")), await emptyDatabase()];
  await backUp(process.env.DATABASE_URL!, join(folder, "backup"));
  await restore(url, join(folder, "backup"));
  await rm(folder, { recursive: true });
  await useDatabase(url);
  await runAll();
  expect(await mailTo("restored@example.org")).toMatchObject({ status: "unsure" });
  expect(smtp.received).toEqual([]);
  expect(before.entries).not.toEqual([]);
  expect(await inbox()).toEqual(before);
});
