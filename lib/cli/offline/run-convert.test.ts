import { expect, it } from "vitest";
import { followAdvice } from "@/lib/core/advice/follow-advice";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { offline } from "@/test/offline";

const article = (id: string, html = "The ferry is back.", more: object = {}) => ({
  document: "migration.article",
  revision: "0.10",
  id,
  legacy_id: `old-${id}`,
  content: { title: `Story ${id}`, body: [{ type: "paragraph", html }] },
  metadata: { published: 1431003600 },
  ...more,
});
const embedding = (id: string, sub: string) =>
  article(id, "", {
    content: { title: id, body: [{ type: "article", article: { type: "live", id: sub } }] },
  });
const byDesk = { metadata: { published: 1431003600, authors: [{ id: "desk" }] } };
const recipe = (parts: object) => JSON.stringify({ recipe: "galley.recipe", version: 1, ...parts });
const idsOf = (documents: { id: string }[]) => documents.map(({ id }) => id);

it("writes documents as they are read, errors and exact numbers too", async () => {
  const documents = [article("a", "A votaÃ§Ã£o."), article("b", "Text.", byDesk)];
  const opaque = '"opaque_data":{"n":12345678901234567890,"x":1.10}';
  const lines = [...documents.map((each) => JSON.stringify(each)), `{"id":"c",${opaque}}`, "[1"];
  const { code, text, documents: written, report } = await (await offline(lines.join("\n"))).convert();
  expect(written.slice(0, 2)).toEqual(documents);
  expect(text).toContain(`{"document":"migration.article","revision":"0.10","id":"c",${opaque}}\n`);
  expect(report).toMatch(/Left out 1 record.*in:4.*Wrote 3 documents/s);
  expect(code).toBe(1);
});

it("never writes a draft, but keeps the objects that others need from it", async () => {
  const objects = { authors: [{ id: "desk", name: "The desk" }] };
  const secret = { content: { title: "Private: Merger", body: [{ type: "paragraph", html: "Secret." }] } };
  const input = [
    article("d", "Secret.", { status: "draft", objects }),
    article("p", "", secret),
    article("a", "Text.", byDesk),
  ];
  const unmarking = recipe({ fixes: [{ type: "replacement", find: "Private: ", replace: "" }] });
  const { convert } = await offline(input, unmarking);
  for (const options of [{ recipe: undefined }, { recipe: undefined, advice: true }, {}]) {
    const { text, report, code } = await convert(options);
    expect(text).not.toContain("Secret");
    expect(text).toContain("The desk");
    expect(report).toContain("Draft, private or protected article: 2");
    expect(code).toBe(1);
  }
});

it("puts sub-articles first, and leaves out what is blocked, repeated or embeds what is blocked", async () => {
  const blocked = article("blocked", "Text.", byDesk);
  const input = [
    embedding("top", "mid"),
    embedding("mid", "blocked"),
    blocked,
    blocked,
    embedding("a", "b"),
    article("b"),
  ];
  const { documents, report } = await (await offline(input)).convert({ advice: true, json: true });
  expect(idsOf(documents)).toEqual(["b", "a"]);
  expect(idsOf(JSON.parse(report).output.leftOut)).toEqual(["blocked", "blocked", "mid", "top"]);
});

it("follows the advice as the pure function does", async () => {
  const input = [
    article("a", 'A cafÃ©.<img src="/quay.jpg" width="640" height="480">'),
    article("b", "Text.", { metadata: { published: "1431003600000" } }),
  ];
  const siteAddress = "https://www.example.org/";
  const records = input.map((value) => ({ text: JSON.stringify(value), value }));
  const expected = followAdvice(records, { ...DEFAULT_POLICY, siteAddress }).documents;
  const { documents, text, code } = await (await offline(input)).convert({ advice: true, siteAddress });
  expect(documents).toMatchObject(
    expected.map(({ analysis }) => JSON.parse("body" in analysis ? analysis.body : "")),
  );
  expect(text).toContain("https://www.example.org/quay.jpg");
  expect(code).toBe(0);
});

it("writes nothing when an input is missing, and never replaces an input", async () => {
  const { convert, file } = await offline([article("a")]);
  expect(await convert({}, [`${file}-missing`])).toMatchObject({ code: 2, text: null });
  await expect(convert({ out: file })).rejects.toThrow("one of the files to be read");
});

it("reports only what a recipe leaves, and fails on the levels asked for", async () => {
  const input = [article("a", "A votaÃ§Ã£o.", { mood: "calm" })];
  const { check } = await offline(
    input,
    recipe({ resolutions: { "unknown-field:/mood": { action: "drop" } } }),
  );
  expect((await check({ recipe: undefined })).code).toBe(0);
  expect((await check({ recipe: undefined, failOn: ["gap"] })).code).toBe(1);
  expect(await check({ failOn: ["gap"] })).toMatchObject({
    code: 0,
    report: expect.not.stringContaining("mood"),
  });
  expect((await check({ failOn: ["warning"] })).code).toBe(1);
});

it("fails on an open gap at either level, and on a warning only when asked", async () => {
  const codes = async (document: ReturnType<typeof article>) => {
    const { check } = await offline([document]);
    const found = [];
    for (const failOn of [["gap"], ["warning"], ["gap", "warning"]] as const)
      found.push((await check({ failOn: [...failOn] })).code);
    return found;
  };
  expect(await codes(article("a", "The vote.", { mood: "calm" }))).toEqual([1, 1, 1]);
  expect(await codes(article("a", "A votaÃ§Ã£o."))).toEqual([0, 1, 1]);
  expect(await codes(article("a", "The vote."))).toEqual([0, 0, 0]);
});

it("takes post types from the recipe, and with the advice the address from a WordPress export", async () => {
  const item = (
    id: number,
    type: string,
  ) => `<item><title>Item ${id}</title><link>https://news.example.org/${id}/</link>
    <content:encoded><![CDATA[See <a href="/about">us</a>.]]></content:encoded><wp:post_id>${id}</wp:post_id>
    <wp:post_date_gmt>2015-05-07 13:00:00</wp:post_date_gmt><wp:status>publish</wp:status><wp:post_type>${type}</wp:post_type></item>`;
  const wxr = `<?xml version="1.0"?><rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:wp="http://wordpress.org/export/1.2/">
    <channel><link>https://news.example.org</link><wp:wxr_version>1.2</wp:wxr_version>${item(1, "post")}${item(2, "event")}${item(3, "page")}</channel></rss>`;
  const { convert } = await offline(wxr, recipe({ sources: { postTypes: ["event"] } }));
  const { documents, text, report } = await convert({ advice: true });
  expect(documents.flatMap(({ legacy_id }) => legacy_id ?? [])).toEqual(["1", "2"]);
  expect(text).toContain("https://news.example.org/about");
  expect(report).toContain("This is a WordPress export");
  expect((await convert({ postTypes: ["page"] })).text).toContain("Item 3");
});
