import { isJsonObject } from "@/lib/core/format/json";
import type { Rule } from "@/lib/core/rules/rule";
import { kindOfValue } from "@/lib/core/rules/wording";

export const notADocument: Rule = {
  id: "not-a-document",
  level: "error",
  title: "Record that is not a document",
  help: "This piece of the export is only a number, a text or a list. It has no place for an id or an article.",
  good: [{ title: "The smallest document, a stub", set: { "": { id: "ferry" } } }],
  bad: [
    { title: "Text by itself", set: { "": "Export finished" }, at: "" },
    { title: "A list within the list of documents", set: { "": [{ id: "ferry" }] }, at: "" },
    { title: "An empty place in the list", set: { "": null }, at: "" },
  ],
  checkRecord(record, report) {
    if (!("value" in record) || isJsonObject(record.value)) return;
    report({
      path: "",
      sample: record.value,
      message: `This record is ${kindOfValue(record.value)}, where a document with an id was expected, so nothing can be made of it. Have the export corrected.`,
    });
  },
};
