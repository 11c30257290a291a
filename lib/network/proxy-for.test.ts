import { expect, it } from "vitest";
import { checkProxySettings, proxyFor } from "./proxy-for";

const hostOf = (url: string, environment: Record<string, string>) =>
  proxyFor(new URL(url), environment)?.host;

it("takes the variable of the address's scheme, in lower case first", () => {
  const both = { HTTPS_PROXY: "http://secure.test:1", HTTP_PROXY: "plain.test:2" };
  expect(hostOf("https://a.test", both)).toBe("secure.test:1");
  expect(hostOf("http://a.test", both)).toBe("plain.test:2");
  expect(hostOf("https://a.test", { ...both, https_proxy: "lower.test:3" })).toBe("lower.test:3");
  expect(hostOf("https://a.test", { ...both, https_proxy: "" })).toBe("secure.test:1");
  expect(hostOf("https://a.test", { ...both, no_proxy: "a.test" })).toBeUndefined();
  expect(hostOf("http://a.test", { HTTPS_PROXY: both.HTTPS_PROXY })).toBeUndefined();
});

it.each([
  ["*", "https://a.test", true],
  ["b.test, A.test", "https://www.a.test", true],
  [".a.test", "https://a.test", true],
  ["*.a.test", "https://www.a.test.", true],
  ["a.test", "https://data.test", false],
  ["a.test:443", "https://a.test", true],
  ["a.test:8443", "https://a.test", false],
  ["192.0.2.0/24", "https://192.0.2.7", true],
  ["192.0.2.0/30", "https://192.0.2.7", false],
  ["2.7,192.0.2.0/99,,", "https://192.0.2.7", false],
  ["2001:db8::/32", "https://[2001:db8::1]", true],
  ["[2001:db8::1]:8443", "https://[2001:db8::1]:8443", true],
])("NO_PROXY=%s exempts %s: %s", (NO_PROXY, url, exempt) => {
  expect(hostOf(url, { HTTPS_PROXY: "proxy.test:1", NO_PROXY })).toBe(exempt ? undefined : "proxy.test:1");
});

it.each(["localhost", "127.0.0.1", "[::1]"])(
  "leaves %s to a proxy only if that is on this machine",
  (host) => {
    expect(hostOf(`http://${host}:3000`, { HTTP_PROXY: "proxy.test:1" })).toBeUndefined();
    expect(hostOf(`http://${host}:3000`, { HTTP_PROXY: "127.0.0.1:1" })).toBe("127.0.0.1:1");
  },
);

it.each(["socks5://me:hush@proxy.test", "http://me:hush#@proxy.test", "http://me:hush%@proxy.test"])(
  "refuses %s without showing it",
  (https_proxy) => {
    expect(() => checkProxySettings({ https_proxy })).toThrow(/^HTTPS_PROXY must be(?!.*hush)/);
  },
);
