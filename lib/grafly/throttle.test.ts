import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { retryAfterMs } from "./retry-after";
import { TargetError } from "./target-error";
import { Throttle } from "./throttle";

beforeEach(() => void vi.useFakeTimers({ now: 1_000_000 }));
afterEach(() => void vi.useRealTimers());

/** The times, from now, at which these requests start. */
async function startsOf(throttle: Throttle, requests: (() => unknown)[]): Promise<number[]> {
  const from = Date.now();
  const starts: number[] = [];
  const runs = requests.map((request) =>
    throttle.run("send", async () => [starts.push(Date.now() - from), await request()]),
  );
  const settled = Promise.allSettled(runs);
  await vi.runAllTimersAsync();
  await settled;
  return starts;
}

const fine = () => undefined;
const slow = () => new Promise((resolve) => setTimeout(resolve, 100));
const failing =
  (...error: ConstructorParameters<typeof TargetError>) =>
  () =>
    Promise.reject(new TargetError(...error));
const single = () => new Throttle({ concurrency: 1, rate: null });

test("spaces requests by the rate, with no burst", async () => {
  expect(await startsOf(new Throttle({ concurrency: 8, rate: 4 }), [fine, fine, fine])).toEqual([
    0, 250, 500,
  ]);
});

test("keeps to the concurrency", async () => {
  expect(await startsOf(new Throttle({ concurrency: 2, rate: null }), [slow, slow, slow])).toEqual([
    0, 0, 100,
  ]);
});

test("Retry-After holds every request back", async () => {
  expect(await startsOf(single(), [failing("busy", "", 7000), fine, fine])).toEqual([0, 7001, 7001]);
});

test("backs off further with each 5xx in a row, and starts afresh after a success", async () => {
  const error = failing("failed", "");
  expect(await startsOf(single(), [error, error, error, fine, error, fine])).toEqual([
    0, 51, 152, 353, 353, 404,
  ]);
});

test("a bad key stops it at once, and a long outage in the end", async () => {
  expect(await startsOf(single(), [failing("denied", ""), fine])).toEqual([0]);
  const throttle = single();
  await startsOf(throttle, Array(200).fill(failing("unreachable", "Down.")));
  expect(throttle.stopped.reason.message).toBe("Nothing has succeeded for 15 minutes. Down.");
});

test("starts nothing once its lease has run out", async () => {
  const throttle = single();
  const request = vi.fn(async () => undefined);
  throttle.renew(throttle.pace, Date.now() - 1);
  const run = throttle.run("send", request);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(request).not.toHaveBeenCalled();
  throttle.renew(throttle.pace, Date.now() + 1);
  await run;
  expect(request).toHaveBeenCalledOnce();
});

test("Retry-After is seconds or a date", () => {
  const now = Date.parse("2020-01-01T00:00:00Z");
  const waits = ["3", "Wed, 01 Jan 2020 00:00:05 GMT", "Tue, 31 Dec 2019 00:00:00 GMT", "soon", undefined];
  expect(waits.map((header) => retryAfterMs(header, now))).toEqual([3000, 5000, 0, null, null]);
});
