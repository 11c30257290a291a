import type { Rule } from "@/lib/core/rules/rule";
import { capital } from "@/lib/core/rules/wording";

export const brokenRecord: Rule = {
  id: "broken-record",
  level: "error",
  title: "Record that cannot be read",
  help: "This piece of the export is damaged, often because it was cut off. The rest of the export is still read. It has to be exported again.",
  good: [{ title: "A whole record", set: {} }],
  bad: [
    {
      title: "A record that stops short",
      set: {},
      given: { text: '{"id": "ferry", "content": {"tit' },
      at: "",
    },
  ],
  checkRecord(record, report) {
    if (!("reason" in record)) return;
    report({
      path: "",
      sample: record.text,
      message: `This record cannot be read. ${capital(record.reason).replace(/\.?$/, ".")} Whatever it held will not migrate: have it exported again.`,
    });
  },
};
