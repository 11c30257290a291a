import { expect, it } from "vitest";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { basesOf, resolveAddress } from "./resolve-address";

const SITE = "https://old.example.org";
const bases = { page: `${SITE}/news/2004/ferry.html`, site: `${SITE}/blog` };

it.each([
  ["../art/pier.jpg", `${SITE}/news/art/pier.jpg`],
  ["Annual report.pdf", `${SITE}/news/2004/Annual%20report.pdf`],
  ["art\\pier.jpg", `${SITE}/news/2004/art/pier.jpg`],
  ["logo@2x.png", `${SITE}/news/2004/logo@2x.png`],
  ["search.pl?q=a b", `${SITE}/news/2004/search.pl?q=a%20b`],
  ["index.html.de", `${SITE}/news/2004/index.html.de`],
  ["?page=2", `${SITE}/news/2004/ferry.html?page=2`],
  ["/cais à noite", `${SITE}/cais%20%C3%A0%20noite`],
  ["//cdn.example.net/a.jpg", "https://cdn.example.net/a.jpg"],
  ["www.example.museum/x", "https://www.example.museum/x"],
  ["example.co.jp", "https://example.co.jp/"],
  ["“http://example.net/a”", "http://example.net/a"],
  ["http//example.net/a", "http://example.net/a"],
  ["http://https://example.net/a", "https://example.net/a"],
  ["https:\\/\\/example.net\\/a", "https://example.net/a"],
  ["https%3A%2F%2Fexample.net%2Fa", "https://example.net/a"],
])("resolves %s", (written, url) => expect(resolveAddress(written, bases)).toEqual({ url }));

it.each([
  "__GHOST_URL__/",
  "{{ site.url }}{{ site.baseurl }}/",
  "%7B%7Bsite.baseurl%7D%7D/",
  "{{ .Site.BaseURL }}",
  "{site_url}",
  "[site:url]",
  "[[++site_url]]",
  "%BASE_URL%/",
  "${baseUrl}/",
  "~/",
])("puts the site's address in place of %s", (placeholder) => {
  expect(resolveAddress(`${placeholder}a.jpg`, bases)).toEqual({ url: `${SITE}/blog/a.jpg` });
});

it.each([
  "Our report on the tides!",
  "Note: ask the desk",
  "See www.example.org",
  "http://Our report",
  "undefined",
  "{{ page.image }}",
  "/{localLink:1204}",
  "public://a.jpg",
  "C:\\Photos\\a.jpg",
  "file:///a.jpg",
  "http://",
  "",
])("takes %j for no address", (written) => {
  expect(resolveAddress(written, bases)).toEqual({ refused: "no-address" });
});

it("refuses what its bases cannot get right", () => {
  expect(resolveAddress("../a.jpg", { page: null, site: SITE })).toEqual({ refused: "needs-page" });
  expect(resolveAddress("a.jpg", { page: null, site: SITE })).toEqual({ refused: "needs-page" });
  expect(resolveAddress("/a.jpg", { page: null, site: null })).toEqual({ refused: "needs-site" });
  expect(resolveAddress("desk@example.org", bases)).toEqual({ refused: "not-web" });
});

it("finds an article's page from a path, and gives a stub none", () => {
  const policy = { ...DEFAULT_POLICY, siteAddress: SITE, originalUrlPattern: "{opaque_data.url}" };
  const stub = { id: "a", opaque_data: { url: "/news/a.html" } };
  expect(basesOf({ ...stub, content: {} }, policy).page).toBe(`${SITE}/news/a.html`);
  expect(basesOf(stub, policy).page).toBeNull();
});
