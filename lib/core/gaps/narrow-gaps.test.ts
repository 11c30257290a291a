import { describe, expect, it } from "vitest";
import { DROP, HOLD, mapTo } from "@/lib/core/model/resolutions";
import { outline } from "@/test/advised";
import { send } from "@/test/settle";

const SPACER = "https://example.org/spacer.gif";
const article = (html: string) => ({ id: "a", content: { title: "T", body: [{ type: "paragraph", html }] } });

describe("a gap that takes markup from an older one", () => {
  const record = article(`One<img src="${SPACER}">`);

  it("is the only finding while neither is settled", () =>
    expect(send(record).gaps).toEqual(["ornament:spacer"]));

  it("leaves the older resolution in force until it is settled", () => {
    const stored = { "inline-image": mapTo("image-block") };
    const { document, gaps } = send(record, stored);
    expect([outline(document), gaps]).toEqual([
      ["One", `{image: ${SPACER}}`],
      ["ornament:spacer", "inline-image"],
    ]);
    expect(outline(send(record, { ...stored, "ornament:spacer": DROP }).document)).toEqual(["One"]);
  });

  it("keeps a hold, and the resolution of an attribute", () => {
    expect(send(record, { "inline-image": HOLD }).errors).toMatchObject([{ rule: "held-article" }]);
    const hidden = article('<span style="display:none">Note</span>');
    expect(outline(send(hidden, { "markup-attribute:style": DROP }).document)).toEqual(["<span>Note</span>"]);
  });
});
