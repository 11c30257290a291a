import { afterEach, expect, it, vi } from "vitest";
import { mailSettings } from "./mail-settings";

afterEach(() => vi.unstubAllEnvs());

function settingsOf(url: string) {
  vi.stubEnv("SMTP_URL", url);
  return mailSettings();
}

it("reads the address, and keeps a password off an open network", () => {
  expect(settingsOf("")).toBeUndefined();
  expect(settingsOf("smtp://desk%40example.org:a%23b@mail.example.org")).toMatchObject({
    port: 587,
    requireTLS: true,
    login: { user: "desk@example.org", pass: "a#b" },
    from: "desk@example.org",
  });
  expect(settingsOf("smtps://mail.example.org")).toMatchObject({ port: 465, secure: true, login: undefined });
  expect(settingsOf("smtp://u:p@[::1]:25")).toMatchObject({ host: "::1", port: 25, requireTLS: false });
  expect(settingsOf("smtp://u:p@mail.example.org?requireTLS=false")?.requireTLS).toBe(false);
});

it.each(["https://u:hush@example.org", "smtp://u:12#hush@example.org", "smtp://u:hush%@example.org", "hush"])(
  "refuses %s without repeating it",
  (url) => expect(() => settingsOf(url)).toThrow(/^SMTP_URL must be(?!.*hush)/),
);
