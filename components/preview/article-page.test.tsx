import fc from "fast-check";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { sampleModel } from "@/components/admin/appearance/sample-model";
import { Appearance } from "@/lib/api/appearance";
import type { PreviewModel } from "@/lib/api/preview";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { mediumKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { recommendedFor } from "@/test/advised";
import { send } from "@/test/settle";
import { ArticlePage } from "./article-page";

function draw(model: PreviewModel, appearance: object = {}): string {
  const look = {
    appearance: Appearance.parse(appearance),
    stylesheet: null,
    allowedHosts: [],
    siteAddress: null,
  };
  return renderToStaticMarkup(<ArticlePage model={model} look={look} mayAllow={false} />);
}

const wordsOf = (document: JsonObject, rest: Partial<PreviewModel> = {}): string =>
  plainText(draw({ document: { id: "a", ...document }, objects: {}, articles: {}, ...rest }));

test("every displayable field of a feature has its place", () => {
  const words = plainText(draw(sampleModel("last-boats-out")));
  for (const expected of [
    "The harbour that refused to become a car park",
    "How Selmouth kept its fleet",
    "Ten years ago the fleet",
    "First light The inner harbour, seen from the end of the North Quay. Callum Reith",
    "with one bank account. Morwenna Tregear",
    "Fewer fish, better prices What the fleet landed",
    "Harbour correspondent",
    "North Quay",
    "Pictures",
    "Published 12 March 2016 at 07:00",
    "Updated 14 March 2016 at 10:25",
    "Business Feature",
    "Topics Harbour Fishing",
    "Chief reporter Nora Pellow has covered",
    "Council backs £19m sea wall",
    "The harbour plan: a summary",
    "The co-operative’s catch of the day",
  ]) {
    expect(words).toContain(expected);
  }
});

test("the media that resolutions make are drawn", () => {
  const html =
    '[gallery ids="quay"] [vimeo 12345] <figure><video src="https://example.org/tide.mp4"></video><figcaption>High tide</figcaption></figure>';
  const record = {
    id: "a",
    content: { title: "T", body: [{ type: "paragraph", html }] },
    objects: { media: [{ type: "image", id: "quay", title: "The quay" }] },
  };
  const { document } = send(record, {
    ...recommendedFor(record),
    "shortcode:vimeo": { action: "map", to: "video" },
  });
  const media = asList(asObject(document.objects).media).map(asObject);
  const objects = Object.fromEntries(
    media.map((medium) => [mediumKey(asText(medium.type), asText(medium.id)), medium]),
  );
  expect(wordsOf(document, { objects })).toMatch(
    /The quay.*1 \/ 1.*vimeo\.com.*Video from example\.org.*High tide/,
  );
});

test("the classes of genres, labels and system tags are applied", () => {
  expect(draw(sampleModel("last-boats-out"))).toContain('class="hentry genre-feature long-read"');
  expect(draw(sampleModel("marsh-returns"))).toContain('class="label label-exclusive"');
  expect(draw(sampleModel("save-the-library"))).toContain('class="author-card columnist"');
});

test("metadata sits where the newsroom puts it", () => {
  const html = draw(sampleModel("last-boats-out"), { placement: { byline: "side", related: "hidden" } });
  expect(html).toMatch(/entry-meta-side"><ul class="byline"/);
  expect(html).not.toContain("entry-related");
});

test("direction follows the article's script unless it is set", () => {
  expect(draw(sampleModel("arabic-library"))).toMatch(/class="page"[^>]*dir="rtl"/);
  expect(draw(sampleModel("arabic-library"), { direction: "ltr" })).toMatch(/class="page"[^>]*dir="ltr"/);
  expect(draw(sampleModel("os-que-vieram"))).toMatch(/class="page"[^>]*dir="ltr"/);
});

test("a stub shows what it carries, and a hidden article says that it is", () => {
  expect(plainText(draw(sampleModel("picture-desk")))).toMatch(/A stub.*Arthur Quill.*Harvest at Selbridge/);
  expect(plainText(draw(sampleModel("correction-ham")))).toContain("Hidden from search results");
});

describe("what cannot be shown leaves a labelled placeholder", () => {
  test.each([
    ["lido-campaign", "Missing image"],
    ["night-trams", "Unknown part “poll” question: Would you use a night tram?"],
    ["tram-fares", "Unknown field “kicker” Getting about"],
    ["election-count", "Flash, which browsers no longer play"],
    ["estuary-summit", "Image from pictures.westland-press.example"],
    ["ferry-replaced", "Image with an incomplete address /media/ferry.svg"],
    ["viaduct-reopens", "Unreadable date 1463381100000"],
  ])("%s", (slug, label) => expect(plainText(draw(sampleModel(slug)))).toContain(label));

  test("sub-articles that are missing, stubs or in a circle", () => {
    const embed = (id: string): JsonObject => ({ type: "article", article: { type: "live", id } });
    const words = wordsOf(
      { content: { title: "A", body: [embed("gone"), embed("stub"), embed("b")] } },
      {
        articles: {
          "article:stub": { documentId: 1, document: { id: "stub" } },
          "article:b": { documentId: 2, document: { id: "b", content: { title: "B", body: [embed("a")] } } },
        },
      },
    );
    expect(words).toMatch(/Missing sub-article.*has no text.*B Sub-article that contains itself/);
  });

  test("a block that a fix removed leaves nothing, and its neighbours keep their paths", () => {
    const document = { id: "a", content: { title: "A", body: [null, { type: "paragraph", html: "Kept" }] } };
    const html = draw({ document, objects: {}, articles: {} });
    expect(html).toContain('data-path="/content/body/1"');
    expect(html).not.toContain('data-path="/content/body/0"');
  });
});

test("a document that is malformed anywhere is still drawn", () => {
  const sources = ["last-boats-out", "storm-live", "year-on-the-water", "rovers-cup", "picture-desk"].map(
    sampleModel,
  );
  const odd = fc.constantFrom<Json>(
    null,
    0,
    -1e99,
    true,
    "",
    "__proto__",
    "\ud800",
    [],
    [null],
    [[]],
    {},
    { type: "constructor" },
  );

  /** Replaces every `step`th value, at any depth. */
  function spoil(value: Json | undefined, step: number, by: Json, seen: { count: number }): Json {
    if (++seen.count % step === 0) return by;
    if (Array.isArray(value)) return value.map((item) => spoil(item, step, by, seen));
    if (typeof value !== "object" || value === null) return value ?? null;
    return Object.fromEntries(
      Object.entries(value).map(([name, part]) => [name, spoil(part, step, by, seen)]),
    );
  }

  fc.assert(
    fc.property(fc.constantFrom(...sources), fc.integer({ min: 2, max: 25 }), odd, (model, step, by) => {
      const spoilt = (object: JsonObject): JsonObject => spoil(object, step, by, { count: 0 }) as JsonObject;
      const objects = Object.fromEntries(
        Object.entries(model.objects).map(([key, object]) => [key, spoilt(object)]),
      );
      expect(draw({ ...model, document: spoilt(model.document), objects })).toContain("entry-header");
    }),
    { seed: 1871, numRuns: 100 },
  );
});
