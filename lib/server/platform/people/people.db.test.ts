import { beforeEach, describe, expect, it } from "vitest";
import * as people from "@/lib/api/people";
import { db } from "@/lib/server/platform/db/client";
import { actorAs, anonymous, apiAs } from "@/test/api";
import { withToken } from "@/test/client";
import { useFreshDatabase } from "@/test/database";
import { browser, joinAs, PASSWORD, tokenOf } from "@/test/sign-in";
import { issueSetupLink } from "./links";

beforeEach(useFreshDatabase);

const admin = apiAs("admin");
const email = "colleague@example.org";
const refused = (call: Promise<unknown>, status: number) => expect(call).rejects.toMatchObject({ status });
const signIn = (password: string) => browser()(people.signIn, { body: { email, password } });
const statusWith = async (token: string) => (await anonymous.fetch("/api/v1/me", withToken(token))).status;

describe("the first admin", () => {
  it("is made by a link that works once, even when used twice at the same moment", async () => {
    const token = tokenOf((await issueSetupLink())!);
    const tries = await Promise.allSettled(
      ["one", "two"].map((name) =>
        browser()(people.join, { body: { token, name, email: `${name}@example.org`, password: PASSWORD } }),
      ),
    );
    expect(tries.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await db().user.findMany()).toMatchObject([{ role: "admin" }]);
    expect(await issueSetupLink()).toBeUndefined();
  });

  it("is still offered while the only admin is a token, and no longer once one has a password", async () => {
    await actorAs("admin");
    const token = tokenOf((await issueSetupLink())!);
    await joinAs("admin", email);
    await refused(anonymous(people.readLink, { body: { token } }), 404);
  });
});

describe("an invitation", () => {
  const use = (link: { path: string }, password = PASSWORD) =>
    browser()(people.join, {
      body: { token: tokenOf(link), name: "N", email: "other@example.org", password },
    });
  const invite = () => admin(people.invite, { body: { email: " Colleague@Example.org ", role: "lead" } });

  it("fixes the address and role, and works once", async () => {
    const link = await invite();
    await refused(use(link, "short"), 400);
    await use(link);
    expect(await db().user.findUnique({ where: { email } })).toMatchObject({ role: "lead", name: "N" });
    await refused(use(link), 404);
    await refused(invite(), 409);
  });

  it.each([{ active: false }, { role: "editor" as const }])("ends when its maker gets %o", async (body) => {
    const leaver = apiAs("admin", "Leaver");
    const theirs = await leaver(people.invite, { body: { email: "friend@example.org", role: "admin" } });
    const reset = await leaver(people.resetPassword, { params: { id: (await actorAs("lead")).id } });
    const others = await invite();
    await admin(people.updatePerson, { params: { id: (await actorAs("admin", "Leaver")).id }, body });
    await refused(use(theirs), 404);
    await refused(use(reset), 404);
    await use(others);
  });

  it("ends when replaced, cancelled or expired", async () => {
    const [replaced, cancelled] = [await invite(), await invite()];
    await refused(use(replaced), 404);
    const { invitations } = await admin(people.listInvitations);
    await admin(people.cancelInvitation, { params: { id: invitations[0]!.id } });
    await refused(use(cancelled), 404);
    const expired = await invite();
    await db().oneTimeLink.updateMany({ data: { expiresAt: new Date(0) } });
    await refused(use(expired), 404);
  });
});

describe("signing in", () => {
  it("sets a cookie that scripts cannot read, which signing out ends", async () => {
    await joinAs("editor", email);
    const client = browser();
    const reply = await client.fetch("/api/v1/sign-in", {
      method: "POST",
      body: JSON.stringify({ email, password: PASSWORD }),
    });
    expect(reply.headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);
    expect(await client(people.getMe)).toMatchObject({ email, role: "editor" });
    const cookie = client.cookie();
    await client(people.signOut);
    expect((await anonymous.fetch("/api/v1/me", { headers: { cookie } })).status).toBe(401);
  });

  it("does not tell an unknown address from a wrong password", async () => {
    const unknown = await signIn("wrong").catch((error: Error) => error);
    await joinAs("editor", email);
    await expect(signIn("wrong")).rejects.toEqual(unknown);
  });

  it("allows ten tries in a quarter of an hour, however they are timed", async () => {
    await joinAs("editor", email);
    const statuses = await Promise.all(
      Array.from({ length: 13 }, () => signIn("wrong").catch((error) => error.status)),
    );
    expect(statuses.sort()).toEqual([...Array(10).fill(401), 429, 429, 429]);
    await refused(signIn(PASSWORD), 429);
    await db().$executeRaw`UPDATE sign_in_attempt SET since = since - interval '15 minutes'`;
    await expect(signIn(PASSWORD)).resolves.toEqual({ ok: true });
  });
});

describe("a new password", () => {
  const password = "quite another password";

  it("needs the old one, and signs out only the other browsers", async () => {
    const [here, there] = [await joinAs("editor", email), browser()];
    await there(people.signIn, { body: { email, password: PASSWORD } });
    await refused(here(people.changePassword, { body: { current: "wrong", password } }), 400);
    await here(people.changePassword, { body: { current: PASSWORD, password } });
    await here(people.getMe);
    await refused(there(people.getMe), 401);
    await refused(signIn(PASSWORD), 401);
  });

  it("can be set by an admin's link", async () => {
    const old = await joinAs("editor", email);
    const link = await admin(people.resetPassword, { params: await old(people.getMe) });
    await browser()(people.join, { body: { token: tokenOf(link), name: "N", password } });
    await refused(old(people.getMe), 401);
    await expect(signIn(password)).resolves.toEqual({ ok: true });
  });
});

describe("an admin", () => {
  it("changes a role with effect from the next call", async () => {
    const client = await joinAs("editor", email);
    await refused(client(people.listInvitations), 403);
    await admin(people.updatePerson, { params: await client(people.getMe), body: { role: "admin" } });
    await client(people.listInvitations);
    expect(await db().audit.findFirst({ orderBy: { id: "desc" } })).toMatchObject({
      actorName: "admin",
      summary: "Changed colleague's role from editor to admin",
    });
  });

  it("removes access so that restoring it revives no cookie, token, link or password", async () => {
    const client = await joinAs("lead", email);
    const params = await client(people.getMe);
    const { token } = await client(people.createToken, { body: { name: "Script" } });
    const link = await admin(people.resetPassword, { params });
    for (const active of [false, true]) {
      expect(await admin(people.updatePerson, { params, body: { active } })).toMatchObject({ active });
      await refused(client(people.getMe), 401);
      await refused(signIn(PASSWORD), 401);
      await refused(anonymous(people.readLink, { body: { token: tokenOf(link) } }), 404);
      expect(await statusWith(token)).toBe(401);
    }
  });

  it("cannot leave the console without an admin", async () => {
    const only = await joinAs("admin", email);
    const params = await only(people.getMe);
    await refused(only(people.updatePerson, { params, body: { role: "lead" } }), 409);
    await refused(only(people.updatePerson, { params, body: { active: false } }), 409);
    expect(await only(people.getMe)).toMatchObject({ role: "admin" });
  });
});

it("keeps no token, link or password in the clear, and lets only its owner revoke a token", async () => {
  const owner = await joinAs("developer", email);
  const { id, token } = await owner(people.createToken, { body: { name: "Script" } });
  const link = await admin(people.invite, { body: { email: "next@example.org", role: "editor" } });
  const tables = [
    db().apiToken.findMany(),
    db().oneTimeLink.findMany(),
    db().account.findMany(),
    db().audit.findMany(),
  ];
  const stored = JSON.stringify(await Promise.all(tables));
  for (const secret of [token, tokenOf(link), PASSWORD]) expect(stored).not.toContain(secret);

  expect(await statusWith(token)).toBe(200);
  expect((await owner(people.listTokens)).tokens).toMatchObject([
    { name: "Script", lastUsedAt: expect.any(String) },
  ]);
  await refused(admin(people.revokeToken, { params: { id } }), 404);
  await owner(people.revokeToken, { params: { id } });
  expect(await statusWith(token)).toBe(401);
});
