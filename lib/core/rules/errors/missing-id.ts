import { asObject, asText, isJsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import type { Rule } from "@/lib/core/rules/rule";
import { kindOfValue, quote } from "@/lib/core/rules/wording";

export const missingId: Rule = {
  id: "missing-id",
  level: "error",
  title: "Document without an id",
  help: "Every document must have an id. Without one it cannot be told from others or found in Graf.ly, and it counts as unreadable.",
  good: [
    { title: "An id of any characters", set: { "/id": "2015/05/07 ação #1" } },
    { title: "A whole number, as older exports have", set: { "/id": 0 } },
  ],
  bad: [
    { title: "No id", set: { "/id": undefined }, at: "/id" },
    { title: "An empty id", set: { "/id": "" }, at: "/id" },
    { title: "A fraction", set: { "/id": 4.5 }, at: "/id" },
    { title: "A group of fields", set: { "/id": { $oid: "55" } }, at: "/id" },
  ],
  checkRecord(record, report) {
    if (!("value" in record) || !isJsonObject(record.value)) return;
    const { id = null, content } = record.value;
    if ((typeof id === "string" && id !== "") || Number.isInteger(id)) return;
    const title = plainText(asText(asObject(content).title));
    const found = id === null || id === "" ? "has no id" : `has ${kindOfValue(id)} where its id should be`;
    report({
      path: "/id",
      sample: title || record.value,
      message: `${title ? `The document titled ${quote(title)}` : "This document"} ${found}, so it cannot be told from others and will not migrate. Have it exported again with an id.`,
    });
  },
};
