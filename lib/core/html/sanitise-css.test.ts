import { expect, test } from "vitest";
import { sanitiseCss } from "./sanitise-css";

const rules = { allowedHosts: ["cdn.example.org"], siteAddress: null, mayAllow: false };

test("styles without addresses pass unchanged", () => {
  const css = '@media (width < 600px) { .a > b::after { content: "https://x.example/"; /* note */ } }';
  expect(sanitiseCss(css, rules)).toEqual({ css, refusedHosts: [], unresolved: 0 });
});

test.each([
  ["url(https://evil.example/a.png)", 'url("data:,")'],
  ["URL( 'https://evil.example/a.png' )", 'URL( "data:," )'],
  ["\\75rl(//evil.example/a.png)", 'url("data:,")'],
  ["url(https://\\65vil.example/a.png)", 'url("data:,")'],
  ['image-set("https://evil.example/a.png" 1x)', 'image-set("data:," 1x)'],
  ['@import /**/ "https://evil.example/a.css";', '@import /**/ "data:,";'],
  ["url(https://cdn.example.org@evil.example/)", 'url("data:,")'],
])("%s leads nowhere, and its host is named", (source, css) => {
  expect(sanitiseCss(source, rules)).toEqual({ css, refusedHosts: ["evil.example"], unresolved: 0 });
});

test("an address cannot be brought in through a variable", () => {
  expect(sanitiseCss("image-set(var(--a) 1x)", rules).css).not.toContain("var(");
});

test("allowed, embedded and same-page addresses are kept", () => {
  const css = 'url("https://cdn.example.org/a.woff2") url("data:image/png;base64,AA==") url("#shade")';
  expect(sanitiseCss(css, rules).css).toBe(css);
});

test("a relative address never reaches the console's own API", () => {
  const css = "url(/api/v1/me)";
  expect(sanitiseCss(css, rules)).toMatchObject({ css: 'url("data:,")', unresolved: 1 });
  expect(sanitiseCss(css, { ...rules, siteAddress: "https://cdn.example.org" }).css).toBe(
    'url("https://cdn.example.org/api/v1/me")',
  );
});
