import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, expect, it } from "vitest";
import type { Router } from "./router";
import { createWebServer } from "./web-server";

let api: Router | undefined;
const server = createWebServer(
  () => api && { api, pages: async (incoming, outgoing) => void outgoing.end(incoming.headers["x-nonce"]) },
);
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
afterAll(() => server.close().closeAllConnections());

function post(headers = {}) {
  const sending = request(`${origin}/api/upload`, { method: "POST", headers, agent: false }).on(
    "error",
    () => undefined,
  );
  sending.flushHeaders();
  return { sending, reply: new Promise<IncomingMessage>((resolve) => sending.on("response", resolve)) };
}

it("asks callers to wait until it is ready", async () => {
  expect((await fetch(`${origin}/api/v1/health`)).status).toBe(503);
});

it("hands over an upload as it arrives, with no limit on how long it takes", async () => {
  const pieces: string[] = [];
  api = async ({ body }) => {
    for await (const piece of body!) pieces.push(Buffer.from(piece).toString());
    return new Response("whole");
  };
  const { sending, reply } = post();
  sending.write("first");
  await expect.poll(() => pieces).toEqual(["first"]);
  sending.end("second");
  expect(await text(await reply)).toBe("whole");
  expect(pieces).toEqual(["first", "second"]);
  expect(server.requestTimeout).toBe(0);
});

it("fails the body of a dropped upload, and does not end it as if whole", async () => {
  const events: string[] = [];
  api = async (call) => {
    events.push("started");
    events.push(await call.text().catch(() => `failed, aborted: ${call.signal.aborted}`));
    return new Response();
  };
  const { sending } = post();
  sending.write("half");
  await expect.poll(() => events).toEqual(["started"]);
  sending.destroy();
  await expect.poll(() => events).toEqual(["started", "failed, aborted: true"]);
});

it("gets its refusal to a sender who is still sending", async () => {
  api = async ({ body }) => {
    const reader = body!.getReader();
    await reader.read();
    await reader.cancel();
    return new Response("too large", { status: 413 });
  };
  const response = await fetch(`${origin}/api/upload`, { method: "POST", body: Buffer.alloc(30_000_000) });
  expect([response.status, await response.text()]).toEqual([413, "too large"]);
});

it("invites a body only when the handler reads it", async () => {
  for (const reads of [false, true]) {
    api = async (call) => new Response(reads ? await call.text() : "refused");
    const { sending, reply } = post({ expect: "100-continue" });
    let invited = false;
    sending.on("continue", () => sending.end(String((invited = true))));
    expect([await text(await reply), invited]).toEqual([reads ? "true" : "refused", reads]);
  }
});

it("breaks off a download that fails midway", async () => {
  let fail = (_error: Error): void => undefined;
  api = async () =>
    new Response(
      new ReadableStream({
        start(controller) {
          controller.enqueue(Buffer.from("half"));
          fail = (error) => controller.error(error);
        },
      }),
    );
  const response = await fetch(`${origin}/api/download`);
  fail(new Error("lost on purpose"));
  await expect(response.text()).rejects.toThrow();
});

it("lets a page run only scripts of its own, under a nonce that the caller cannot choose", async () => {
  const response = await fetch(`${origin}/`, { headers: { "x-nonce": "mine" } });
  const nonce = await response.text();
  expect(nonce).not.toBe("mine");
  expect(response.headers.get("content-security-policy")).toContain(`script-src 'self' 'nonce-${nonce}';`);
});
