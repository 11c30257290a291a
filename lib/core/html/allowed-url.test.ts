import { expect, test } from "vitest";
import { hostEntry, isAllowedUrl } from "./allowed-url";

test.each([
  ["https://img.example.org/a.png", true],
  ["http://IMG.example.org:80/a.png", true],
  ["https://img.example.org:8443/a.png", false],
  ["https://img.example.org.evil.example/", false],
  ["https://img.example.org@evil.example/", false],
  ["https://a.b.cdn.example/", true],
  ["https://cdn.example/", false],
  ["https://evilcdn.example/", false],
  ["http://127.0.0.1:8080/", true],
  ["http://127.0.0.1:8081/", false],
  ["ftp://img.example.org/", false],
  ["/a.png", false],
])("%s is allowed: %s", (url, allowed) => {
  expect(isAllowedUrl(url, ["img.example.org", "*.cdn.example", "127.0.0.1:8080"])).toBe(allowed);
});

test.each([
  [" IMG.Example.org ", "img.example.org"],
  ["https://img.example.org:8443/a.png?b", "img.example.org:8443"],
  ["público.example", "xn--pblico-pya.example"],
  ["*.example.org", "*.example.org"],
  ["*", null],
  ["*.org", null],
  ["a.example; script-src *", null],
  ["a.example,b.example", null],
  ["", null],
])("%j is entered as %j", (typed, entry) => expect(hostEntry(typed)).toBe(entry));
