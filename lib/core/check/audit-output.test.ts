import fc from "fast-check";
import { expect, test } from "vitest";
import { GAPS } from "@/lib/core/gaps/gap-list";
import { resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { exampleRecord } from "@/lib/core/rules/example-article";
import { send } from "@/test/settle";
import { analyse } from "./analyse";
import { RULES } from "./rule-list";

const SITE = { siteAddress: "https://gazette.example.org" };
const TEXT = "/content/body/0/html";

const damage = (findings) =>
  findings
    .filter(({ rule }) => rule === "output-damage")
    .map(({ cause, path, sample }) => `${cause} ${path} ${sample ?? ""}`);

function choices(cause) {
  return resolutionsFor(cause, DEFAULT_POLICY.profile).options.flatMap(({ action, targets }) =>
    action === "map" ? targets.map(({ to }) => ({ action, to })) : action === "hold" ? [] : [{ action }],
  );
}

/** Settles every gap, and those that this brings to light. */
function settled(record, choose) {
  const resolutions = {};
  for (;;) {
    const sent = send(record, resolutions, SITE);
    const open = sent.gaps.filter((cause) => !resolutions[cause]);
    if (open.length === 0) return sent;
    for (const cause of open) resolutions[cause] = choose(cause);
  }
}

const recommended = (cause) => resolutionsFor(cause, DEFAULT_POLICY.profile).recommended;

// The pieces are the gaps' own examples, so a new converter is held to the audit without a line here.
const EXAMPLES = GAPS.flatMap(({ id, bad }) => bad.map((example) => ({ id, ...example })));
const PIECES = EXAMPLES.flatMap(({ set }) => (typeof set[TEXT] === "string" ? [set[TEXT]] : []));
const WRAPPERS = [
  "|",
  "§ | §",
  "<b>§ |</b>",
  "<s>§</s> |",
  '<div class="x">|</div><div>§</div>',
  "<center>|<br>§</center>",
  "<blockquote>§ |</blockquote>",
  "<ul><li>| §</li><li>§</li></ul>",
  "<table><tr><td>|</td></tr></table>",
  '| <a href="https://example.org/§.html">§</a>',
  '<span style="display:none">§</span> |',
];

const articles = fc
  .array(
    fc.array(fc.tuple(fc.constantFrom(...WRAPPERS), fc.constantFrom(...PIECES)), {
      minLength: 1,
      maxLength: 2,
    }),
    {
      minLength: 1,
      maxLength: 3,
    },
  )
  .map((blocks) => {
    let count = 0;
    const body = blocks.map((pieces) => ({
      type: "paragraph",
      html: pieces
        .map(([wrapper, piece]) => wrapper.replaceAll("§", () => `w${count++}w`).replace("|", () => piece))
        .join(" "),
    }));
    return { id: "a", content: { title: "Tides", body } };
  });

test.each(EXAMPLES)("$id: every resolution does only what it declares: $title", (example) => {
  const record = exampleRecord(example);
  for (const cause of send(record, {}, SITE).gaps) {
    for (const resolution of choices(cause)) {
      expect(
        damage(send(record, { [cause]: resolution }, SITE).findings),
        `${cause} ${JSON.stringify(resolution)}`,
      ).toEqual([]);
    }
  }
});

test("the recommended resolutions do only what they declare, in any company", () => {
  fc.assert(
    fc.property(articles, (record) => void expect(damage(settled(record, recommended).findings)).toEqual([])),
    { seed: 11, numRuns: 300 },
  );
});

test("so does any mixture of resolutions", () => {
  fc.assert(
    fc.property(articles, fc.infiniteStream(fc.nat()), (record, dice) => {
      const choose = (cause) => choices(cause)[dice.next().value % choices(cause).length];
      expect(damage(settled(record, choose).findings)).toEqual([]);
    }),
    { seed: 12, numRuns: 300 },
  );
});

test.each(RULES.flatMap(({ id, bad }) => bad.map((example) => ({ id, ...example }))))(
  "$id: its fixes do only what they declare: $title",
  (example) => {
    const value = exampleRecord(example);
    const check = (changes) =>
      analyse({ text: JSON.stringify(value), value }, changes, { ...DEFAULT_POLICY, ...SITE }).findings;
    const offers = check([]).flatMap(({ fixes = [] }) => fixes.filter(({ asks }) => !asks));
    expect(offers.flatMap(({ changes }) => damage(check(changes)))).toEqual([]);
  },
);
