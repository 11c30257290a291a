import { afterEach, expect, it, vi } from "vitest";
import { seal, unseal } from "./secrets";

afterEach(() => vi.unstubAllEnvs());

it("seals the same text differently each time, and opens it again", () => {
  const [one, two] = [seal("chave é"), seal("chave é")];
  expect(one).not.toBe(two);
  expect([unseal(one), unseal(two)]).toEqual(["chave é", "chave é"]);
});

it("refuses what was altered, or sealed under another secret", () => {
  const sealed = seal("key");
  expect(() => unseal(`${sealed}AAAA`)).toThrow(/enter the key again/);
  vi.stubEnv("GALLEY_SECRET", "x".repeat(32));
  expect(() => unseal(sealed)).toThrow(/another secret/);
});

it("refuses a short secret", () => {
  vi.stubEnv("GALLEY_SECRET", "short");
  expect(() => seal("key")).toThrow(/at least 32/);
});
