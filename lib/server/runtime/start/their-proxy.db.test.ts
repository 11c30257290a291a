import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, it, onTestFinished, vi } from "vitest";
import { connect } from "@/lib/cli/remote/connect";
import { Assumptions } from "@/lib/grafly/assumptions";
import { GraflyClient } from "@/lib/grafly/client";
import { Throttle } from "@/lib/grafly/throttle";
import { fetchAddress } from "@/lib/server/archive/legacy-site/fetch/fetch-address";
import { probeMedium } from "@/lib/server/release/media-check/probe-medium";
import { story } from "@/test/archive";
import { issueCertificate } from "@/test/certificate";
import { runGalley } from "@/test/galley-process";
import { serveLoopback } from "@/test/loopback";
import { serveProxy } from "@/test/proxy";
import { liveTarget, proofOf, push, signedBatchOf } from "@/test/pushing";

const folder = mkdtempSync(path.join(tmpdir(), "galley-proxy-"));
afterAll(() => rmSync(folder, { recursive: true }));

const never = new AbortController().signal;

function clientOf(origin: string, assumed = {}): GraflyClient {
  const client = new GraflyClient({
    origin,
    entityId: "e",
    apiKey: "k",
    assumptions: Assumptions.parse(assumed),
  });
  onTestFinished(() => client.close());
  return client;
}

function probe(url: string, hosts: string[]) {
  const throttle = new Throttle({ concurrency: 1, rate: null });
  vi.spyOn(throttle, "sleep").mockResolvedValue();
  return probeMedium({ type: "image", url }, { hosts, throttle, timeoutMs: 30_000 });
}

it("pushes and reads back through the proxy, but never to the sandbox or past NO_PROXY", async () => {
  const unused = await serveProxy();
  vi.stubEnv("HTTP_PROXY", unused.url);
  expect(await push(await signedBatchOf([story("rehearsed")]))).toMatchObject({ status: "finished" });
  expect(unused.asked).toEqual([]);

  const grafly = await liveTarget();
  const proxy = await serveProxy(grafly.host);
  vi.stubEnv("http_proxy", proxy.url);
  const batch = await signedBatchOf([story("a"), story("b")]);
  await push(batch, { prove: true });
  expect(grafly.ids().sort()).toEqual(["a", "b"]);
  expect(await proofOf(batch)).toBeTruthy();
  expect(proxy.asked.sort()).toEqual(grafly.visits.map(({ method, url }) => `${method} ${url}`).sort());
  expect(proxy.asked).toContainEqual(expect.stringMatching(/^GET .*\/article/));

  const before = proxy.asked.length;
  vi.stubEnv("NO_PROXY", grafly.host);
  await push(await signedBatchOf([story("c")]));
  expect(grafly.ids()).toContain("c");
  expect(proxy.asked).toHaveLength(before);
});

it("checks media and fetches pages through the proxy, and asks it for no host that is not allowed", async () => {
  const other = await serveLoopback(({ reply }) => reply(200));
  const site = await serveLoopback(({ url, reply }) =>
    url.pathname === "/moved"
      ? reply(302, "", { location: `${other.origin}/a.png` })
      : reply(200, "<p>A page</p>", {
          "content-type": url.pathname === "/a.png" ? "image/png" : "text/html",
        }),
  );
  const proxy = await serveProxy(site.host, other.host);
  vi.stubEnv("HTTP_PROXY", proxy.url);

  expect(await probe(`${site.origin}/a.png`, [site.host])).toEqual({ outcome: "alive" });
  expect(await probe(`${site.origin}/moved`, [site.host])).toMatchObject({
    outcome: "skipped",
    host: other.host,
  });
  expect((await fetchAddress(`${site.origin}/page`, never)).file.kind).toBe("page");
  expect((await fetchAddress(`${site.origin}/moved`, never)).file.kind).toBe("redirect");
  expect(proxy.asked).toEqual(
    ["a.png", "moved", "page", "moved"].map((name) => `GET ${site.origin}/${name}`),
  );
  expect(other.visits).toEqual([]);
});

it("blames the proxy for its own faults: nothing counts as sent, refused or dead", async () => {
  const site = await serveLoopback(({ reply }) => reply(200));
  const [proxy, stopped] = [await serveProxy(), await serveProxy()];
  stopped.close();
  const secure = `https://${site.host}`;
  for (const [origin, setting, words] of [
    [site.origin, `desk:wrong@${proxy.host}`, "wants a user and password"],
    [secure, proxy.host, "wants a user and password"],
    [secure, proxy.url, "answered 403, so have it allow this host"],
    [site.origin, stopped.url, "does not answer: ECONNREFUSED"],
    [secure, stopped.url, "does not answer: ECONNREFUSED"],
  ] as const) {
    vi.stubEnv("HTTP_PROXY", setting).stubEnv("HTTPS_PROXY", setting);
    const message = expect.stringMatching(`\\(the proxy 127.0.0.1:\\d+ ${words}`);
    await expect(clientOf(origin).intake("{}")).rejects.toMatchObject({ failure: "unreachable", message });
    expect(await probe(`${origin}/a.png`, [site.host])).toEqual({ outcome: "skipped", reason: message });
    expect((await fetchAddress(`${origin}/page`, never)).file).toMatchObject({ fault: message });
  }
  expect(site.visits).toEqual([]);
});

it("does not know the fate of a send that the proxy passed on and then lost", async () => {
  const target = await serveLoopback(({ response }) => response.destroy());
  vi.stubEnv("HTTP_PROXY", (await serveProxy(target.host)).url);
  await expect(clientOf(target.origin).intake("{}")).rejects.toMatchObject({ failure: "silent" });
  expect(target.visits).toHaveLength(1);
});

it("tunnels TLS, for the remote commands too, and says how to trust a private authority", async () => {
  const { authorityFile, ...identity } = issueCertificate(folder);
  const bodies: string[] = [];
  const server = createServer(identity, async (request, response) => {
    bodies.push((await request.toArray()).join(""));
    response.end(JSON.stringify({ id: "made", repeat: false }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const host = `localhost:${(server.address() as AddressInfo).port}`;
  const proxy = await serveProxy(host);

  vi.stubEnv("HTTPS_PROXY", proxy.url);
  await expect(clientOf(`https://${host}`).intake("{}")).rejects.toMatchObject({
    failure: "unreachable",
    message: expect.stringContaining("NODE_EXTRA_CA_CERTS"),
  });

  const file = path.join(folder, "batch.ndjson");
  writeFileSync(file, "the bytes");
  const env = { GALLEY_URL: `https://${host}/`, GALLEY_TOKEN: "t", https_proxy: proxy.url };
  expect(
    await runGalley(["upload", file, "--no-wait"], { ...env, NODE_EXTRA_CA_CERTS: authorityFile }),
  ).toEqual({
    code: 0,
    stdout: "made\n",
    stderr: "",
  });
  expect(bodies).toEqual(["the bytes"]);
  expect(proxy.asked).toEqual([`CONNECT ${host}`, `CONNECT ${host}`]);
});

it("lets a remote command reach the Galley on this machine directly, and refuses an address with a path", async () => {
  const galley = await serveLoopback(({ reply }) => reply(200));
  const proxy = await serveProxy();
  vi.stubEnv("HTTP_PROXY", proxy.url).stubEnv("HOST", "").stubEnv("PORT", new URL(galley.origin).port);
  const remote = connect({ token: "t" });
  expect((await remote.fetch(remote.origin, {})).status).toBe(200);
  expect(proxy.asked).toEqual([]);
  expect(() => connect({ url: `${galley.origin}/galley`, token: "t" })).toThrow(
    /GALLEY_URL must have no path/,
  );
});
