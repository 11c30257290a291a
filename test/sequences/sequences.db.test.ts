import { describe, expect, test } from "vitest";
import { pool } from "@/lib/server/platform/db/client";
import type { Send } from "./newsroom";
import { play, toGalley } from "./play";
import { drawSequences, type Sequence, type Step } from "./steps";

const { SEQUENCES, SEED = "1", SEQUENCE } = process.env;
const IN_CI = 4;

test("no sequence of ordinary steps breaks a promise", { timeout: SEQUENCES ? 0 : 300_000 }, async () => {
  const sequences: Sequence[] = SEQUENCE
    ? [JSON.parse(SEQUENCE)]
    : drawSequences(Number(SEED), Number(SEQUENCES ?? IN_CI));
  const failures: string[] = [];
  const effects: Record<string, number> = {};
  let delivered = 0;
  for (const sequence of sequences) {
    const result = await play(sequence);
    delivered += result.delivered;
    for (const step of result.effective) effects[step.do] = (effects[step.do] ?? 0) + 1;
    if (result.broken.length === 0) continue;
    // A step that had no effect is left out. The last one stays, as it may have thrown.
    const steps = [...new Set([...result.effective, result.played.at(-1)])];
    failures.push(result.broken[0]!);
    console.error(
      `${result.broken.join("\n")}\nSEQUENCE='${JSON.stringify({ ...sequence, steps })}' npm test -- db sequences`,
    );
  }
  if (SEQUENCES)
    console.log(
      `${sequences.length} sequences delivered ${delivered} articles. Steps with an effect:`,
      effects,
    );
  expect(failures).toEqual([]);
  // A Galley that refused everything would break no promise.
  if (!SEQUENCE) expect(delivered).toBeGreaterThanOrEqual(sequences.length);
});

test.skipIf(SEQUENCE ?? SEQUENCES)("an objection to an id that was set aside stops the story", async () => {
  const version = { wording: 0, opening: false, retitled: false, badDate: false };
  const upload: Step = {
    do: "upload",
    versions: [version, version, version],
    newIds: false,
    renamedAuthor: false,
  };
  const steps: Step[] = [
    upload,
    { do: "sign", batch: 0, approveFirst: true, partial: false },
    { ...upload, newIds: true },
    { do: "answer twins", batch: 0, answer: "keep_other" },
    { do: "object", batch: 0, story: 0, how: "exclude" },
    { do: "object", batch: 0, story: 1, how: "request_changes" },
    { do: "push", batch: 0, faults: [], pilot: false },
  ];
  expect(await play({ listsHidden: true, steps })).toMatchObject({
    broken: [],
    effective: steps,
    delivered: 1,
  });
});

describe.skipIf(SEQUENCE ?? SEQUENCES)("the model notices a planted fault", () => {
  const version = { wording: 0, opening: false, retitled: false, badDate: false };
  const upload: Step = { do: "upload", versions: [version], newIds: false, renamedAuthor: false };
  const at = { batch: 0, story: 0 } as const;
  const sign: Step = { do: "sign", batch: 0, approveFirst: true, partial: false };
  const push: Step = { do: "push", batch: 0, faults: [], pilot: false };

  /** Says that the call was done, and does nothing. */
  const ignoring =
    (text: string, reply: object): Send =>
    async (method, path, body) =>
      `${path} ${body}`.includes(text) ? Response.json(reply) : toGalley(method, path, body);

  /** Changes the database just before each such call. */
  const tampering =
    (call: string, sql: string): Send =>
    async (method, path, body) => {
      if (new RegExp(call).test(`${method} ${path}`)) await pool().query(sql);
      return toGalley(method, path, body);
    };

  test.each<[string, Step[], Send]>([
    [
      "was sent though it is excluded",
      [sign, { do: "object", ...at, how: "exclude" }, push],
      (method, path, body) =>
        path === "/documents"
          ? Promise.resolve(Response.json({ documents: [] }))
          : ignoring('"exclude"', { decided: 1 })(method, path, body),
    ],
    ["vanished unseen", [{ do: "redact", ...at }], ignoring("/edits", { fixId: 1 })],
    [
      "was sent twice",
      [sign, push, push],
      tampering("POST .*/push", "DELETE FROM delivery; DELETE FROM push"),
    ],
    [
      "was sent unapproved",
      [sign, push],
      tampering("POST .*/push", "UPDATE signed_document SET body = replace(body, 'ends', 'stops')"),
    ],
    [
      "but the target has it as",
      [sign, push],
      tampering("account.csv", "UPDATE delivery SET grafly_id = 'other'"),
    ],
  ])("%s", async (sentence, steps, faulty) => {
    const { broken } = await play({ listsHidden: true, steps: [upload, ...steps] }, faulty);
    expect(broken[0]).toContain(sentence);
  });
});
