import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { decideMany } from "@/lib/api/decisions";
import { startPush } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { addTarget, makeDefaultTarget } from "@/lib/api/targets";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/test";

const report = (id: string, title: string) => ({
  id,
  content: { title, body: [{ type: "paragraph", html: "The harbour board met." }] },
  metadata: { published: 1431003600 },
});

test("a lead answers for unsure articles, and learns that read-back does not work", async ({
  galley,
  pageAs,
}) => {
  // It fails the first two sends, and has an article with another title under each id until it is blind.
  const target = { sends: 0, blind: false };
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, "http://target");
    const id = searchParams.get("external_id") ?? "";
    const articles =
      target.blind || id.length !== 1 ? [] : [{ id: `theirs-${id}`, title: "Ferry is back after repairs" }];
    request.resume().on("end", () => {
      if (request.method === "POST")
        response.writeHead(++target.sends > 2 ? 200 : 503).end('{"ok":1,"id":"ours"}');
      else response.writeHead(pathname.endsWith("/article") ? 200 : 404).end(JSON.stringify({ articles }));
    });
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const [admin, lead] = [galley.api("admin"), galley.api("lead")];
  const assumptions = { graceSeconds: 0, timeoutSeconds: 2 };
  const { id } = await admin(addTarget, {
    body: { name: "Live site", kind: "production", url, entityId: "paper", apiKey: "key", assumptions },
  });
  await admin(makeDefaultTarget, { params: { id } });
  const params = {
    id: await galley.upload([report("a", "The ferry returns"), report("b", "New berth opens")], "Harbour"),
  };
  await lead(decideMany, { params, body: { decision: "approve", filter: { state: "pending" } } });
  await lead(signBatch, { params, body: {} });
  await lead(startPush, { params, body: {} });

  const page = await pageAs("lead");
  await page.goto(`/batches/${params.id}/push`);
  const unsure = page.getByRole("button", { name: "Is it there?" });
  const dialog = page.getByRole("dialog");
  await expect(unsure).toHaveCount(2);
  await unsure.first().click();
  await expect(dialog.getByRole("button", { name: "Count it as delivered" })).toBeDisabled();
  await dialog.getByRole("radio", { name: /Yes, it is “Ferry is back after repairs”/ }).check();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Count it as delivered" }).click();
  await expect(unsure).toHaveCount(1);

  await unsure.click();
  await dialog.getByRole("radio", { name: /No, it is not there/ }).check();
  await dialog.getByRole("button", { name: "Send it" }).click();
  await expect(page.getByRole("region", { name: "Push to Live site" })).toContainText(
    "1 of 1 document delivered",
  );
  expect(target.sends).toBe(3);

  const proof = page.getByRole("region", { name: "Proof" });
  await expect(proof).toContainText("Different 1");
  target.blind = true;
  await proof.getByRole("button", { name: "Read back again" }).click();
  await expect(proof).toContainText("Read-back does not work on this target");
  await expect(proof.getByRole("button", { name: /Send the missing/ })).toHaveCount(0);
  await expectAccessible(page);
  server.close().closeAllConnections();
});
