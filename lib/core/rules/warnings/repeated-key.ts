import { isDeepStrictEqual } from "node:util";
import { offerToAccept } from "@/lib/core/fixes/accept";
import { offerValue } from "@/lib/core/fixes/offers";
import { showValue } from "@/lib/core/fixes/show-value";
import { asList, type Json } from "@/lib/core/format/json";
import { repeatedKeys } from "@/lib/core/format/json-keys";
import { pointerSteps } from "@/lib/core/format/pointer";
import type { FixOffer } from "@/lib/core/model/types";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";

const written = (fields: string) => ({
  set: {},
  given: { source: `{"id": "ferry", "metadata": {"published": 1431003600}, ${fields}}` },
});
const [ONE, TWO] = ["One.", "Two."].map((html) => ({ type: "paragraph", html }));
const body = (block: Json = null): string => `"body": [${JSON.stringify(block)}]`;

const holdsNothing = (value: Json): boolean =>
  value === null || value === "" || (JSON.stringify(value).length === 2 && typeof value === "object");

function offersFor(path: string, values: Json[]): FixOffer[] {
  // Neither of these can be changed.
  if (path === "/id" || path === "/opaque_data") return [];
  const target = { path, value: values.at(-1) };
  const first = offerValue(
    { kind: "first", label: "Use the first value", safe: false },
    target,
    values[0] ?? null,
  );
  if (!values.every((value) => Array.isArray(value))) return [first];
  return [
    offerValue({ kind: "join", label: "Join the lists", safe: false }, target, values.flatMap(asList)),
    first,
  ];
}

export const repeatedKey: Rule = {
  id: "repeated-key",
  level: "warning",
  title: "Part that the export gives twice",
  help: "When a record has two fields of one name in the same place, only the last is read. What the others hold would be lost.",
  outlastsResolutions: true,
  good: [
    {
      title: "The same value twice",
      ...written(`"content": {"title": "Ferry", "title": "Ferry", ${body(ONE)}}`),
    },
    {
      title: "In the opaque data",
      ...written(`"content": {"title": "Ferry", ${body(ONE)}}, "opaque_data": {"a": 1, "a": 2}`),
    },
  ],
  bad: [
    {
      title: "Two bodies",
      ...written(`"content": {"title": "Ferry", ${body(ONE)}, ${body(TWO)}}`),
      at: "/content/body",
      fixed: { "/content/body/0": ONE, "/content/body/1": TWO },
    },
    {
      title: "Two texts in a block",
      ...written(
        `"content": {"title": "Ferry", "body": [{"type": "paragraph", "html" : "One.", "html": "Two."}]}`,
      ),
      at: "/content/body/0/html",
    },
  ],
  check({ upload }, report) {
    if (!upload) return;
    for (const { pointer: path, values } of repeatedKeys(upload.record)) {
      const last = values.at(-1);
      const lost = values
        .slice(0, -1)
        .find((value) => !holdsNothing(value) && !isDeepStrictEqual(value, last));
      const isDecided = upload.changes.some(({ pointer, op }) => pointer === path && op === "set");
      if (lost === undefined || isDecided) continue;
      report({
        path,
        sample: lost,
        message: `The field ${quote(pointerSteps(path).at(-1) ?? "")} is given ${values.length} times, and only the last is read. This would be lost: ${showValue(lost, 70)}. Choose what to keep, or have the export corrected.`,
        fixes: [...offersFor(path, values), offerToAccept("Use the last value", path, showValue(last))],
      });
    }
  },
};
