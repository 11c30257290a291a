import { expect, it } from "vitest";
import { declaredBy } from "@/lib/core/fixes/declared-by";
import type { Json } from "@/lib/core/format/json";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Analysis, Change, FixOffer, Policy } from "@/lib/core/model/types";
import { analyse } from "./analyse";

const SITE = "https://old.example.org";
const POLICY: Policy = {
  ...DEFAULT_POLICY,
  siteAddress: SITE,
  timeZone: "Asia/Tokyo",
  originalUrlPattern: `${SITE}/news/{id}.html`,
};

const paragraphs = (...texts: string[]) => texts.map((html) => ({ type: "paragraph", html }));
const article = (body: Json, more: object = {}): string =>
  JSON.stringify({
    id: "a",
    content: { title: "Ferry", body },
    metadata: { published: 1431003600 },
    ...more,
  });

/** Applies the offers that `takes` accepts until there are none, and gives what is sent and what is still open. */
function follow(
  text: string,
  resolutions: Policy["resolutions"] = {},
  takes = (offer: FixOffer) => offer.safe || offer.recommended,
) {
  const changes: Change[] = [];
  for (let round = 0; round < 8; round++) {
    const { body, findings } = analyse({ text, value: JSON.parse(text) }, changes, {
      ...POLICY,
      resolutions,
    }) as Analysis;
    const next = findings.flatMap(({ fixes }) => fixes?.find(takes)?.changes ?? []);
    const open = findings.filter(({ level }) => level === "error" || level === "warning");
    if (next.length === 0) return { sent: JSON.parse(body), open: open.map(({ rule }) => rule), changes };
    changes.push(...next);
  }
  throw new Error("The fixes never end");
}

it("takes off one layer of damage after another", () => {
  const damaged = '<![CDATA[It\\\'s \x93late\x94.\n\nSee <a href=\\"fares.html\\">fares</a>.]]>';
  expect(follow(article(JSON.stringify(paragraphs(damaged, "Ends."))))).toMatchObject({
    open: [],
    sent: {
      content: {
        body: paragraphs("It's “late”.", `See <a href="${SITE}/news/fares.html">fares</a>.`, "Ends."),
      },
    },
  });
});

it("parts paragraphs around a picture, and traces later blocks to their source", () => {
  const text = article([...paragraphs(`One.\n\n<img src="${SITE}/a.jpg">\n\nTwo.\n\nThree.`, "Lost \uFFFD")]);
  const resolutions = { "inline-image": { action: "map" as const, to: "image-block" } };
  const { sent, changes } = follow(text, resolutions);
  expect(sent.content.body.map(({ html }: { html?: string }) => html)).toEqual([
    "One.",
    undefined,
    "Two.",
    "Three.",
    "Lost \uFFFD",
  ]);
  const { findings } = analyse({ text, value: JSON.parse(text) }, changes, {
    ...POLICY,
    resolutions,
  }) as Analysis;
  expect(findings.filter(({ level }) => level === "warning").map(({ path }) => path)).toEqual([
    "/content/body/1/html",
  ]);
});

it("resolves addresses that have no last step, and loses none of them", () => {
  const links = (...addresses: string[]) =>
    paragraphs(addresses.map((address) => `<a href="${address}">Go</a>`).join(" "));
  expect(follow(article(links("__GHOST_URL__/", "../", "?p=2", "“http://example.net/a”")))).toMatchObject({
    open: [],
    sent: {
      content: { body: links(`${SITE}/`, `${SITE}/`, `${SITE}/news/a.html?p=2`, "http://example.net/a") },
    },
  });
});

it("removes a handler, unless it holds the only address", () => {
  const withHandler = (code: string) => follow(article(paragraphs(`<b onclick="${code}">Map</b>`)));
  expect(withHandler("track('map')").sent.content.body).toEqual(paragraphs("<b>Map</b>"));
  expect(withHandler("window.open('map.html')").changes).toEqual([]);
});

it("leaves code in shortcodes as it is, across blocks", () => {
  const body = paragraphs('[code]\nsay \\"Ahoy\\"', "One.\n\nTwo. &lt;b&gt;x&lt;/b&gt;", "<div>[/code]");
  expect(follow(article(body)).changes).toEqual([]);
});

it("converts a numbered list only if the file has it in rising order", () => {
  const [one, two] = paragraphs("One.", "Two.").map((block) => JSON.stringify(block));
  const withKeys = (first: number, second: number) =>
    article("BODY").replace('"BODY"', `{"${first}":${one},"${second}":${two}}`);
  expect(follow(withKeys(0, 2)).sent.content.body).toEqual(paragraphs("One.", "Two."));
  expect(follow(withKeys(1, 0))).toMatchObject({ open: ["wrong-type"], changes: [] });
  expect(follow(withKeys(1, 0), {}, ({ kind }) => kind === "file-order").sent.content.body).toEqual(
    paragraphs("One.", "Two."),
  );
});

it.each<[string, string]>([
  ["content that is false", article([], { content: false })],
  ["content that is empty text", article([], { content: "" })],
  ["a body that is false", article(false)],
  ["a block that failed to export", article([...paragraphs("One."), null])],
  ["encoded blocks that were cut off", article('[{"type":"paragraph","ht')],
  ...["07/05/2015", "1234", "0000-00-00", false, 99999999999999, "2608-01-01", 42131].map(
    (published): [string, string] => [
      `the date ${published}`,
      article(paragraphs("One."), { metadata: { published } }),
    ],
  ),
  ["a text that stops in a tag", article(paragraphs('See <a href="https://exa'))],
])("asks about %s, and changes nothing", (_name, text) => {
  const { open, changes } = follow(text);
  expect(open).not.toEqual([]);
  expect(changes).toEqual([]);
});

it.each(["drop", "keep", "pass"] as const)("holds a draft whose field is settled with %s", (action) => {
  const text = article(paragraphs("One."), { status: "draft" });
  expect(follow(text, { "unknown-field:/status": { action } }).open).toEqual(["unpublished"]);
});

it.each([
  { status: "publish" },
  { status: 1 },
  { state: "Oregon" },
  { password: "" },
  { draft: false },
  { review: true },
  { comments: { status: "pending" } },
  { deleted_at: "0000-00-00" },
])("does not take %j for a draft", (fields) =>
  expect(follow(article(paragraphs("One."), fields)).open).toEqual([]),
);

it("makes an author of a name that stands in place of the bylines", () => {
  const { sent, open } = follow(
    article(paragraphs("One."), { metadata: { published: 1431003600, authors: "Guest writer" } }),
  );
  expect([sent.metadata.authors, open]).toEqual([[{ id: "galley-Guest writer" }], []]);
});

it("declares nothing for a change that no reader sees as content", () => {
  expect(declaredBy({ pointer: "/metadata/published", op: "set", value: 1 })).toEqual([]);
  expect(declaredBy({ pointer: "/content/body/0/html", op: "mark-paragraphs" })).toEqual([]);
  expect(declaredBy({ pointer: "/content/body/0", op: "remove" })).toContain("words-lost");
});
