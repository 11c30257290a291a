import { offerRemoval } from "@/lib/core/fixes/offers";
import { firstDifference, showValue } from "@/lib/core/fixes/show-value";
import { asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { typeOfKey } from "@/lib/core/format/keys";
import { isEmpty } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, listed, nounOfKey, objectName, quote, typeName } from "@/lib/core/rules/wording";

const staff = (author: JsonObject): JsonObject[] => [{ id: "staff", objects: { authors: [author] } }];
const at = "/objects/authors/0";

const shown = (value: Json | undefined, at: number): string =>
  typeof value === "string" ? quote(value, at) : value === undefined ? "absent" : showValue(value, 70);

/** The fields to which the later definition gives another value. One that it leaves out loses nothing. */
function differences(later: string, first: string): { name: string; here: string; there: string }[] {
  if (later === first) return [];
  const winner = new Map(Object.entries(JSON.parse(first) as JsonObject));
  return Object.entries(JSON.parse(later) as JsonObject).flatMap(([name, value]) => {
    const other = winner.get(name);
    if (JSON.stringify(value) === JSON.stringify(other) || (isEmpty(value) && isEmpty(other))) return [];
    const at = firstDifference(asText(value), asText(other));
    return [{ name, here: shown(value, at), there: shown(other, at) }];
  });
}

export const redefinedObject: Rule = {
  id: "redefined-object",
  level: "warning",
  title: "Two versions of an author, picture or tag",
  help: "An author, a picture or a tag goes to Graf.ly once, as it first appears in the export. When it appears again with other details, those are lost. Repeating it as it was is fine.",
  good: [
    {
      title: "The same values in another order",
      set: {},
      before: staff({ name: "City desk", role: null, id: "desk" }),
    },
    {
      title: "The later one only says less",
      set: {},
      before: staff({ id: "desk", name: "City desk", role: "Reporters" }),
    },
  ],
  bad: [
    {
      title: "Another name",
      set: {},
      before: staff({ id: "desk", name: "Metro desk" }),
      at,
      cause: "redefined-object:author",
      fixed: { [at]: null },
    },
    {
      title: "A field that the first lacks",
      set: { [`${at}/role`]: "Reporters" },
      before: staff({ id: "desk", name: "City desk" }),
      at,
    },
    {
      title: "Twice in one document",
      set: { "/objects/media/1": { type: "image", id: "quay", url: "/other.jpg" } },
      at: "/objects/media/1",
    },
  ],
  checkSet({ lost, identity }, report) {
    for (const { definition, winner } of lost) {
      const { key, path, json, sourceJson } = definition;
      // A fix or an edit to either of two equal definitions does not set them apart.
      if (differences(sourceJson ?? json, winner.sourceJson ?? winner.json).length === 0) continue;
      const found = differences(json, winner.json).map(
        ({ name, here, there }) =>
          `its ${name === "url" ? "address" : typeName(name)} is ${here} here and ${there} there`,
      );
      if (found.length === 0) continue;
      const where =
        winner.documentId === identity.documentId ? "earlier in this document" : "in another document";
      report({
        path,
        cause: { key: typeOfKey(key), title: `Two versions of one ${nounOfKey(key)}` },
        sample: found[0],
        message: `${capital(objectName({ key }))} first appears ${where}, with other details: ${listed(found)}. Only the first version goes to Graf.ly. If this one is right, correct the first.`,
        fixes: [offerRemoval("Keep the first version", { path, value: JSON.parse(json) as JsonObject })],
      });
    }
  },
};
