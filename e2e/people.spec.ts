import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import { withToken } from "@/test/client";
import { expectAccessible } from "./support/axe";
import { PASSWORD } from "./support/galley";
import { expect, test } from "./support/test";

const signedIn = (page: Page, name: string) =>
  expect(page.getByRole("button", { name: `Account: ${name}` })).toBeVisible();
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function signIn(page: Page, email: string, password: string): Promise<void> {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await press(page, "Sign in");
}

test("the printed link makes the first admin, once, who can then sign out and in", async ({
  galley,
  page,
}) => {
  const [link] = await galley.server.printed(/http:\S+\/join#\S+/);
  await page.goto(link);
  await page.getByLabel("Your name").fill("First Admin");
  await page.getByLabel("Email").fill("first@example.org");
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await expectAccessible(page);
  await press(page, "Create the admin");
  await press(page, "Account: First Admin");
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL(/\/sign-in/);

  await page.goto(link);
  await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();

  await page.goto("/settings/people");
  await expect(page).toHaveURL(/\/sign-in\?next=/);
  await signIn(page, "first@example.org", "not the password");
  await expect(page.getByText("That email address and password do not match.")).toBeVisible();
  await expectAccessible(page);
  await signIn(page, "first@example.org", PASSWORD);
  await expect(page).toHaveURL("/settings/people");
  await signedIn(page, "First Admin");
});

test("an admin invites someone, changes their role and removes their access", async ({
  pageAs,
  page: guest,
}) => {
  const admin = await pageAs("admin");
  await admin.goto("/settings/people");
  await press(admin, "Invite someone");
  await admin.getByLabel("Email").fill("guest@example.org");
  await admin.getByRole("radio", { name: /^Developer/ }).check();
  await expectAccessible(admin);
  await press(admin, "Make the link");
  await guest.goto(await admin.getByRole("textbox", { name: "Link" }).inputValue());
  // A stray click beside the dialog must not lose a link that is shown only once.
  await admin.mouse.click(5, 5);
  await expect(admin.getByRole("textbox", { name: "Link" })).toBeVisible();
  await press(admin, "Done");
  await expect(admin.getByRole("region", { name: "Invited" })).toContainText("guest@example.org");
  await expectAccessible(admin);

  await expect(guest.getByText("You are invited as a developer")).toBeVisible();
  await guest.getByLabel("Your name").fill("Guest");
  await guest.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await press(guest, "Join");
  await signedIn(guest, "Guest");

  await admin.reload();
  await admin.getByLabel("Role of Guest").selectOption("lead");
  await expect(admin.getByText("Guest is now a lead.")).toBeVisible();
  await guest.goto("/account");
  await expect(guest.getByText("You are a lead")).toBeVisible();

  await press(admin, "More for Guest");
  await admin.getByRole("menuitem", { name: "Remove access" }).click();
  await press(admin, "Remove access");
  await expect(admin.getByText("No access", { exact: true })).toBeVisible();
  await guest.goto("/batches");
  await expect(guest).toHaveURL(/\/sign-in/);
});

test("a developer makes a token, looks up a call, and revokes the token", async ({ galley, pageAs }) => {
  const page = await pageAs("developer");
  await page.goto("/account");
  await signedIn(page, "developer");
  await press(page, "New token");
  await page.getByLabel("What it is for").fill("Nightly export");
  await press(page, "Make the token");
  const token = await page.getByRole("textbox", { name: "Token" }).inputValue();
  const status = async () => (await galley.anonymous.fetch("/api/v1/batches", withToken(token))).status;
  await press(page, "Done");
  expect(await status()).toBe(200);
  await expectAccessible(page);

  await page.getByRole("link", { name: "the API" }).click();
  await page.getByRole("searchbox", { name: "Find a call" }).fill("post /approve sign");
  await expect(page).toHaveURL(/q=post/);
  await page.getByText("/batches/{id}/approve").click();
  await expect(page.getByText("acceptOpenGaps", { exact: true })).toBeVisible();
  await expectAccessible(page);

  await page.goto("/account");
  await press(page, "Revoke Nightly export");
  await press(page, "Revoke");
  await expect.poll(status).toBe(401);
});

test("a page on another port of the same host cannot use the cookie", async ({ galley, pageAs }) => {
  const other = createServer((_request, response) =>
    response.setHeader("content-type", "text/html").end("<p>Elsewhere"),
  );
  await once(other.listen(0, "127.0.0.1"), "listening");
  const page = await pageAs("lead");
  await page.goto(`http://127.0.0.1:${(other.address() as AddressInfo).port}/`);
  other.close();

  const address = `${galley.origin}/api/v1/tokens`;
  const answered = page.waitForResponse(address);
  // A form can send JSON without asking first, and between ports the browser attaches the cookie.
  await page.setContent(`<form method="post" enctype="text/plain" action="${address}">
    <input name='{"name":"From elsewhere' value='"}'><button>Send</button></form>`);
  await press(page, "Send");
  const response = await answered;
  expect(await response.request().headerValue("cookie")).toContain("session_token");
  expect(response.status()).toBe(403);
  expect(await galley.sql("SELECT FROM api_token WHERE name LIKE 'From elsewhere%'")).toEqual([]);
});
