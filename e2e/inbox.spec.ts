import { decideMany } from "@/lib/api/decisions";
import { signBatch } from "@/lib/api/signing";
import { serveGalley } from "@/test/galley-process";
import { createDatabase } from "@/test/postgres";
import { SMTP_PASSWORD, startSmtp } from "@/test/smtp";
import { expectAccessible } from "./support/axe";
import { confirm, expectFinished } from "./support/console";
import { article, reading, statesIn } from "./support/desk";
import { PASSWORD } from "./support/galley";
import { expect, test } from "./support/test";

test("a request goes to a developer and comes back approved", async ({ galley, pageAs }) => {
  const batch = await galley.upload([article("The trial"), article("The verdict")]);
  const [rita, dev] = [await pageAs("editor", "Rita Moss"), await pageAs("developer", "Devi Rao")];
  await rita.goto(`/review?batch=${batch}`);
  await reading(rita, "The trial");
  await rita.keyboard.press("r");
  await rita.getByLabel("What needs to change?").fill("The table is cut off");
  await expect(rita.getByLabel("Send to")).toHaveValue("developer");
  await rita.getByLabel("Send to").selectOption({ label: "Devi Rao (developer)" });
  await expectAccessible(rita);
  await confirm(rita, "Request changes");

  await reading(rita, "The verdict");
  await rita.keyboard.press("c");
  await rita.getByLabel("Write a comment").pressSequentially("Is this right, @ra");
  await expect(rita.getByRole("option")).toHaveText([/Devi Rao/]);
  await expectAccessible(rita);
  await rita.keyboard.press("Enter");
  await rita.keyboard.type("today?");
  await rita.keyboard.press("Enter");
  await expect(rita.getByRole("list", { name: "Comments" })).toContainText("Is this right, @Devi Rao today?");

  await dev.goto("/");
  await dev.getByRole("link", { name: "My queue 1" }).click();
  await expect(dev.getByRole("row", { name: /The trial/ })).toContainText("The table is cut off");
  await dev.getByRole("link", { name: "Inbox 2 unread" }).click();
  await expect(dev.getByRole("list", { name: "Inbox" }).getByRole("listitem")).toHaveCount(2);
  await expectFinished(dev);
  await dev.getByRole("link", { name: /mentioned you/ }).click();
  await expect(dev.getByRole("list", { name: "Comments" })).toContainText("Is this right");
  await dev.getByRole("link", { name: "Inbox 1 unread" }).click();
  await dev.getByRole("link", { name: /asked you for changes/ }).click();
  await expect(dev.getByRole("button", { name: "Answer “done”" })).toHaveAttribute("aria-keyshortcuts", "D");
  await dev.keyboard.press("d");
  await dev.getByLabel("What did you do?").fill("The exporter now keeps tables");
  await expectAccessible(dev);
  await confirm(dev, "Send it back");
  await expect(dev.getByText("The request stands until Rita Moss approves or lifts it.")).toBeVisible();

  // "Done" is no approval.
  const [lead, params] = [galley.api("lead"), { id: batch }];
  await lead(decideMany, { params, body: { decision: "approve", filter: {} } });
  expect(await statesIn(galley, batch)).toEqual(["changes_requested", "approved"]);
  await expect(lead(signBatch, { params, body: {} })).rejects.toMatchObject({ status: 409 });

  await rita.goto("/inbox");
  await rita.getByRole("link", { name: /Devi Rao answered “done”/ }).click();
  await reading(rita, "The trial");
  await expectAccessible(rita);
  await rita.keyboard.press("a");
  await expect(rita.getByRole("dialog")).toContainText("The exporter now keeps tables");
  await confirm(rita, "Lift and approve");
  await expect.poll(() => statesIn(galley, batch)).toEqual(["approved", "approved"]);
  await dev.goto("/inbox?kind=request");
  await expect(dev.getByRole("list", { name: "Inbox" })).toContainText("Approved");
});

// Mail needs a server with settings of its own.
const withMail = test.extend<{
  smtp: Awaited<ReturnType<typeof startSmtp>>;
  server: Awaited<ReturnType<typeof serveGalley>>;
}>({
  smtp: async ({ browser: _browser }, use) => {
    const smtp = await startSmtp();
    await use(smtp);
    await smtp.close();
  },
  server: async ({ galley, smtp }, use) => {
    const database = await createDatabase(
      process.env.GALLEY_TEST_DATABASE_URL!,
      process.env.GALLEY_TEST_TEMPLATE_URL,
    );
    const server = await serveGalley({
      ...galley.env,
      DATABASE_URL: database.url,
      SMTP_URL: smtp.url,
      GALLEY_DIGEST_MINUTES: "0",
    });
    await use(server);
    await server.stop();
    await database.close();
  },
});

withMail(
  "an invitation and a digest come by mail, and a refusal is shown",
  async ({ page, request, smtp, server }) => {
    const api = `${server.origin}/api/v1`;
    const join = (link: string, name: string) => ({
      data: { token: /\/join#(\S+)/.exec(link)![1], name, email: "first@example.org", password: PASSWORD },
    });
    await page.request.post(`${api}/join`, join(server.output(), "First"));
    await page.goto(`${server.origin}/settings/people`);
    await page.getByRole("button", { name: "Invite someone" }).click();
    await page.getByLabel("Email").fill("guest@example.org");
    smtp.faults.push({ at: "recipient", code: 550 });
    await page.getByRole("button", { name: "Send the invitation" }).click();
    await confirm(page, "Done");
    await expect(page.getByRole("region", { name: "Mail" })).toContainText(/Failed.*550 Mailbox unavailable/);
    await expectFinished(page);
    await page.getByRole("button", { name: "Send again" }).click();
    await expect.poll(() => smtp.received[0]?.text).toContain(`${server.origin}/join#`);
    await expect(await request.post(`${api}/join`, join(smtp.received[0]!.text!, "Guest"))).toBeOK();

    await page.request.post(`${api}/batches?name=one`, { data: article("The trial") });
    const listed = async () => (await (await request.get(`${api}/documents`)).json()).documents;
    await expect.poll(listed).toHaveLength(1);
    await request.post(`${api}/documents/${(await listed())[0].id}/comments`, {
      data: { text: "@First hello" },
    });
    await expect.poll(() => smtp.received[1]?.text).toContain(`> @First hello\n${server.origin}/articles/`);
    expect(smtp.received.flatMap(({ envelope }) => envelope)).toEqual([
      "guest@example.org",
      "first@example.org",
    ]);
    expect(server.output()).not.toContain(SMTP_PASSWORD);

    await page.goto(`${server.origin}/account`);
    await page.getByRole("switch", { name: "Send me a digest" }).click();
    await expect(page.getByText("Your digest is off.")).toBeVisible();
    await expectAccessible(page);
  },
);
