import { expect, test } from "vitest";
import { totalDifferences } from "@/lib/api/differences";
import { settleGaps } from "@/lib/api/gaps";
import { getSignOff } from "@/lib/api/signing";
import { uploadAndRead } from "@/test/api";
import { decide, developer, lead, story } from "@/test/archive";
import { runJobs } from "@/test/jobs";

const photo = (name) => `<img src="https://example.org/${name}.jpg" width="600" height="400">`;

async function totals(proposal) {
  const pages = [];
  for (let from = 0; from !== null; from = pages.at(-1).next) {
    pages.push(await developer(totalDifferences, { body: { proposal, from } }));
  }
  return pages;
}

test("a resolution's totals cover all its articles, and the sign-off's those that are sent", async () => {
  const stories = Array.from({ length: 260 }, (_, n) =>
    story(`s${n}`, { text: `Tide ${n}. ${photo(`a${n}`)} ${photo(`b${n}`)}` }),
  );
  const batch = await uploadAndRead(stories);
  const cause = "inline-image";

  expect(await totals({ cause, resolution: { action: "drop" }, batch })).toMatchObject([
    { documents: 250, totals: [{ kind: "picture-lost", count: 500, documents: 250 }] },
    { documents: 10, totals: [{ kind: "picture-lost", count: 20, documents: 10 }] },
  ]);
  const mapped = await totals({ cause, resolution: { action: "map", to: "image-block" }, batch });
  expect(mapped.map((page) => page.totals)).toEqual([[], []]);

  await developer(settleGaps, { body: { gaps: [{ cause, resolution: { action: "drop" } }] } });
  await runJobs();
  await decide(batch, "exclude", ["s0"]);
  const { statement } = await lead(getSignOff, { params: { id: batch } });
  expect(statement.differences).toEqual([
    { cause: "output-change:picture-lost", kind: "picture-lost", chosen: true, count: 518, documents: 259 },
  ]);
});

test("a fix's totals say what it would take out", async () => {
  const batch = await uploadAndRead([story("lost", { hero: "nowhere" })]);
  const { causes } = await developer.fetch(`/api/v1/causes?batch=${batch}`).then((reply) => reply.json());
  const { key } = causes.find(({ level }) => level === "error");
  expect(await totals({ fix: { cause: key, kind: "remove", batch } })).toEqual([
    { documents: 1, totals: [{ kind: "picture-lost", count: 1, documents: 1 }], next: null },
  ]);
});
