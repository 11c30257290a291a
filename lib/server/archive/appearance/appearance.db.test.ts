import { beforeEach, expect, test } from "vitest";
import { allowHost, disallowHost, getLook, saveAppearance, saveStylesheet } from "@/lib/api/appearance";
import { db } from "@/lib/server/platform/db/client";
import { apiAs, uploadAndRead } from "@/test/api";
import { story } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";

beforeEach(useFreshDatabase);

const admin = apiAs("admin");
const editor = apiAs("editor");

async function auditOf(...actions: string[]): Promise<string[]> {
  const rows = await db().audit.findMany({ where: { action: { in: actions } }, orderBy: { id: "asc" } });
  return rows.map(({ summary }) => summary);
}

test("an admin's settings reach everyone, and each real change is audited once", async () => {
  const body = { masthead: "O Diário", locale: "pt-PT", timeZone: "Europe/Lisbon" };
  await admin(saveAppearance, { body });
  await admin(saveAppearance, { body });
  expect((await editor(getLook, {})).appearance).toMatchObject({ ...body, theme: "broadsheet" });
  expect(await auditOf("appearance.change")).toEqual([
    "Changed the preview's masthead, locale and time zone",
  ]);
  await expect(editor(saveAppearance, { body })).rejects.toMatchObject({ status: 403 });
});

test("a new pattern for the original page is used by the checks at once", async () => {
  await uploadAndRead([story("a", { text: '<a href="../fares.html">Fares</a>' })]);
  const findings = () => db().finding.findMany({ select: { cause: true, safe: true } });
  expect(await findings()).toEqual([{ cause: "relative-link:needs-page", safe: false }]);
  await admin(saveAppearance, { body: { originalUrlPattern: "https://old.example/n/{legacy_id}" } });
  expect(await findings()).toEqual([{ cause: "relative-link", safe: true }]);
});

test.each([
  [{ locale: "portuguese_PT" }, "language tag"],
  [{ timeZone: "Lisbon" }, "time zone"],
  [{ timeZone: "+01:00" }, "time zone"],
  [{ originalUrlPattern: "https://old.example/{slug}" }, "{slug} is not known"],
])("%j is refused with the reason", async (body, reason) => {
  await expect(admin(saveAppearance, { body })).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining(reason),
  });
});

test("a stylesheet is kept as uploaded until it is removed, and a web page is not taken for one", async () => {
  const stylesheet = { name: "site.css", css: "h1 { background: url(//cdn.example/a.png) }" };
  expect((await admin(saveStylesheet, { body: { stylesheet } })).stylesheet).toEqual(stylesheet);
  const page = { name: "index.html", css: "<!doctype html><style>a {}</style>" };
  await expect(admin(saveStylesheet, { body: { stylesheet: page } })).rejects.toThrow(
    "index.html is not a stylesheet",
  );
  expect((await admin(saveStylesheet, { body: { stylesheet: null } })).stylesheet).toBeNull();
  expect(await auditOf("stylesheet.upload", "stylesheet.remove")).toEqual([
    "Uploaded the stylesheet site.css",
    "Removed the stylesheet site.css",
  ]);
});

test("hosts that are allowed at the same moment are all kept", async () => {
  const hosts = ["a.example", "b.example", "c.example", "d.example"];
  await admin(getLook, {});
  await Promise.all(
    [...hosts, "https://A.example/x.png"].map((host) => admin(allowHost, { body: { host } })),
  );
  expect((await admin(disallowHost, { query: { host: "b.example" } })).allowedHosts).toEqual(
    hosts.toSpliced(1, 1),
  );
  expect(await auditOf("host.allow")).toHaveLength(4);
});

test("the frames' policies name the allowed hosts, and only the one without an origin runs scripts", async () => {
  await admin(allowHost, { body: { host: "*.cdn.example" } });
  await expect(admin(allowHost, { body: { host: "x.example; script-src *" } })).rejects.toMatchObject({
    status: 400,
  });
  const policyOf = async (page: string): Promise<string[] | undefined> =>
    (await editor.fetch(`/api/v1/preview/${page}`)).headers.get("content-security-policy")?.split("; ");

  expect(await policyOf("frame")).toEqual(
    expect.arrayContaining([
      "sandbox allow-same-origin",
      "script-src 'none'",
      "default-src 'self' 'unsafe-inline' data: http://*.cdn.example",
    ]),
  );
  expect(await policyOf("frame?sandbox=listeners")).toEqual(
    expect.arrayContaining([
      "sandbox allow-same-origin allow-scripts",
      "script-src 'none'",
      "frame-src 'none'",
    ]),
  );
  expect(await policyOf("script-frame")).toEqual(
    expect.arrayContaining([
      "sandbox allow-scripts",
      "default-src 'unsafe-inline' 'unsafe-eval' data: blob: http://*.cdn.example",
    ]),
  );
});

test("every font that a font stylesheet names is served, and nothing else of the package", async () => {
  const root = "/api/v1/preview/fonts/newsreader";
  const css = await (await editor.fetch(`${root}/opsz.css`)).text();
  const files = [...css.matchAll(/url\(\.\/([^)]+)\)/g)].map(([, file]) => file);
  expect(files).toContain("newsreader-latin-opsz-normal.woff2");
  for (const file of files) expect((await editor.fetch(`${root}/${file}`)).status).toBe(200);
  expect((await editor.fetch(`${root}/absent.woff2`)).status).toBe(404);
  expect((await editor.fetch(`${root}/..%2Fpackage.json`)).status).toBe(400);
});
