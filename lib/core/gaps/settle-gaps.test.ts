import { describe, expect, it } from "vitest";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Resolution } from "@/lib/core/model/types";
import { valueAt } from "@/lib/core/format/pointer";
import { exampleRecord } from "@/lib/core/rules/example-article";
import { GAP_RULES } from "./gap-rules";
import type { Example } from "@/lib/core/rules/rule";
import { send } from "@/test/settle";
import { isOffered, resolutionsFor } from "./resolutions-for";
import { settleGaps } from "./settle-gaps";

const article = (set: Example["set"]) => exampleRecord({ title: "", set });
const map = (to: string): Resolution => ({ action: "map", to });
const KICKER = "unknown-field:/content/kicker";
/** By cause: the gaps inside its example, and the errors with which the advice asks a person about it. */
const UNCOVERS: Record<string, string[]> = { "layout-table": ["inline-image"] };
const ASKS: Record<string, string[]> = {
  "flash:embed": ["held-article"],
  "shortcode:gallery": ["missing-reference"],
};

describe.each(GAP_RULES.filter(({ level }) => level === "gap").flatMap(({ bad }) => bad))(
  "$title",
  (example) => {
    const record = exampleRecord(example);
    const open = send(record, {}, example.policy);
    const cause = open.gaps[0]!;
    const uncovered = UNCOVERS[cause] ?? [];
    const settled = (resolution: Resolution) => send(record, { [cause]: resolution }, example.policy);

    it("is sent as it is when passed, and blocked when held", () => {
      expect(settled({ action: "pass" })).toEqual(open);
      expect(settled({ action: "hold" })).toMatchObject({
        text: open.text,
        errors: [{ rule: "held-article" }],
      });
    });

    it.each(["drop", "keep"] as const)("leaves the output on %s, and stays listed", (action) => {
      const { text, document, gaps, errors } = settled({ action });
      expect({ gaps, errors }).toEqual({ gaps: [cause, ...uncovered], errors: [] });
      expect(send(text, {}, example.policy)).toMatchObject({ gaps: uncovered, errors: [] });
      expect(valueAt(document, "/opaque_data/galley_kept/0/gap")).toBe(action === "keep" ? cause : undefined);
    });

    it("recommends one of the resolutions that it offers", () => {
      const resolutions = resolutionsFor(cause, example.policy?.profile ?? DEFAULT_POLICY.profile);
      expect(isOffered(resolutions, resolutions.recommended)).toBe(true);
      const { text, errors } = settled(resolutions.recommended);
      const stays = ["pass", "hold"].includes(resolutions.recommended.action);
      expect([...new Set(errors.map(({ rule }) => rule))]).toEqual(ASKS[cause] ?? []);
      expect(send(text, {}, example.policy).gaps).toEqual(stays ? [cause] : uncovered);
    });
  },
);

it("returns the same object when nothing applies", () => {
  const record = { id: "a", content: { kicker: "K" } };
  const policy = {
    ...DEFAULT_POLICY,
    resolutions: { [KICKER]: { action: "pass" as const }, table: map("infographic") },
  };
  expect(settleGaps(record, send(record).findings, policy).document).toBe(record);
});

describe("keep", () => {
  const keep = (opaque: string, kicker = "9007199254740993") =>
    send(`{"id":"a","content":{"title":"T","kicker":${kicker}},"opaque_data":${opaque}}`, {
      [KICKER]: { action: "keep" },
    });
  const KEPT = `[{"gap":"${KICKER}","at":"/content/kicker","value":9007199254740993}]`;

  it.each([
    [
      '{"n":1.0, "big":12345678901234567890,"z":"\\u0000"}',
      `{"n":1.0, "big":12345678901234567890,"z":"\\u0000","galley_kept":${KEPT}}`,
    ],
    ['{"galley_kept":1}', `{"galley_kept":1,"galley_kept_2":${KEPT}}`],
    ["{ }", `{ "galley_kept":${KEPT}}`],
    ["[]", `{"galley_kept":${KEPT}}`],
    ["null", `{"galley_kept":${KEPT}}`],
  ])("adds to %s and leaves its bytes", (opaque, expected) =>
    expect(keep(opaque).text).toContain(`"opaque_data":${expected}`),
  );

  it("refuses where opaque_data is not an object, and loses nothing", () => {
    const { errors, document } = keep("[1]", '"K"');
    expect(errors).toMatchObject([{ rule: "failed-mapping" }]);
    expect(document).toMatchObject({ content: { kicker: "K" }, opaque_data: [1] });
  });

  it("names the object that a kept field came from", () => {
    const { document } = send(article({ "/objects/media/0/rights": "Agency" }), {
      "unknown-field:/objects/media/*/rights": { action: "keep" },
    });
    expect(valueAt(document, "/opaque_data/galley_kept")).toMatchObject([
      { of: { type: "image", id: "quay" }, value: "Agency" },
    ]);
    expect(valueAt(document, "/objects/media/0/rights")).toBeUndefined();
  });

  it("takes a field called __proto__ as any other", () => {
    const { text } = send('{"id":"a","__proto__":{"x":1}}', {
      "unknown-field:/__proto__": { action: "keep" },
    });
    expect(JSON.parse(text).opaque_data.galley_kept).toMatchObject([{ at: "/__proto__", value: { x: 1 } }]);
    expect(Object.keys(JSON.parse(text))).not.toContain("__proto__");
  });
});

describe("map a field", () => {
  it.each([
    ["/content/kicker", "Transport", "/content/alternate_title", "/content/alternate_title", "Transport"],
    ["/content/kicker", "Transport", "first-paragraph", "/content/body/0/html", "Transport"],
    ["/content/kicker", "Transport", "last-paragraph", "/content/body/2/html", "Transport"],
    ["/noindex", "true", "/hidden", "/hidden", true],
    [
      "/content/standfirst",
      "The first crossing leaves on Friday.",
      "/content/description",
      "/content/standfirst",
      undefined,
    ],
    [
      "/objects/media/0/credit",
      "Agency",
      "/objects/media/*/author_names",
      "/objects/media/0/author_names",
      ["Agency"],
    ],
    [
      "/objects/media/0/taken",
      "2015-05-07T12:00:00+01:00",
      "/objects/media/*/created",
      "/objects/media/0/created",
      1430996400,
    ],
    [
      "/content/body/1/by",
      "Ana",
      "/content/body/*/author_names",
      "/content/body/1/author_names",
      ["A passenger", "Ana"],
    ],
  ])("%s = %s to %s", (path, value, to, at, expected) => {
    const record = article({ [path]: value });
    const { document, errors } = send(record, { [send(record).gaps[0]!]: map(to) });
    expect([errors, valueAt(document, at), valueAt(document, path)]).toEqual([[], expected, undefined]);
  });

  it.each([
    ["/content/kicker", "Transport", "/content/title", /overwrite/],
    ["/content/kicker", { a: 1 }, "/content/alternate_title", /must be text/],
    ["/objects/media/0/taken", "2015-02-30T12:00:00Z", "/objects/media/*/created", /must be whole seconds/],
    ["/objects/media/0/taken", "20150507", "/objects/media/*/created", /must be whole seconds/],
    ["/objects/media/0/intro", "Text", "/objects/media/*/lead", /has no lead/],
  ])("%s = %o cannot go to %s", (path, value, to, reason) => {
    const record = article({ [path]: value });
    const { text, errors } = send(record, { [send(record).gaps[0]!]: map(to) });
    expect(errors).toMatchObject([
      { rule: "failed-mapping", pointer: path, message: expect.stringMatching(reason) },
    ]);
    expect(text).toBe(send(record).text);
  });

  it("judges and settles the markup of a value that has moved", () => {
    const record = article({ "/content/kicker": '<a href="https://example.org/">Transport</a>' });
    const resolutions = { [KICKER]: map("/content/alternate_title") };
    expect(send(record, resolutions).findings).toContainEqual(
      expect.objectContaining({ cause: "markup-element:title:a", pointer: "/content/kicker" }),
    );
    const { document } = send(record, { ...resolutions, "markup-element:title:a": { action: "drop" } });
    expect(valueAt(document, "/content/alternate_title")).toBe("Transport");
  });
});

describe("types", () => {
  const audio = article({ "/content/hero/type": "audio", "/objects/media/0/type": "audio" });

  it("maps or drops a medium together with the references to it", () => {
    const mapped = send(audio, { "unknown-type:media:audio": map("video") });
    expect(mapped).toMatchObject({
      errors: [],
      document: { content: { hero: { type: "video" } }, objects: { media: [{ type: "video" }] } },
    });
    const dropped = send(audio, { "unknown-type:media:audio": { action: "drop" } });
    expect([dropped.errors, dropped.text.includes("quay")]).toEqual([[], false]);
  });

  it("does not let a mapped medium take another's place", () => {
    const record = article({ "/objects/media/1": { type: "photo", id: "quay" } });
    expect(send(record, { "unknown-type:media:photo": map("image") }).errors).toMatchObject([
      { pointer: "/objects/media/1/type" },
    ]);
  });

  it.each([
    [map("heading"), { type: "paragraph", html: "<h2>Fares &amp; times</h2>", level: 2 }],
    [map("quote"), { type: "quote", html: "Fares &amp; times", level: 2 }],
    [{ action: "drop" } as const, { type: "paragraph", html: "Fares &amp; times" }],
  ])("keeps a block's text under %o", (resolution, block) => {
    const record = article({ "/content/body/0": { type: "subhead", text: "Fares & times", level: 2 } });
    const { document, gaps } = send(record, { "unknown-type:block:subhead": resolution });
    expect(valueAt(document, "/content/body/0")).toEqual(block);
    expect(gaps.includes("unknown-field:/content/body/*/level")).toBe("level" in block);
  });

  it("refuses a block that has no text for its new type", () => {
    const record = article({ "/content/body/0": { type: "poll", question: "Well?" } });
    expect(send(record, { "unknown-type:block:poll": map("paragraph") }).errors).toMatchObject([
      { rule: "failed-mapping" },
    ]);
  });
});

it("reports a later block at its place in the upload, after a split", () => {
  const record = article({
    "/content/body/0/html": 'A <img src="https://example.org/a.jpg"> B',
    "/content/body/1": { type: "media", media: { type: "image", id: "gone" } },
  });
  const { errors } = send(record, { "inline-image": map("image-block") });
  expect(errors.map(({ pointer }) => pointer)).toEqual(["/content/body/1/media/id"]);
});
