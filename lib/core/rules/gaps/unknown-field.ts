import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";
import { SETTLE } from "./advice";
import { isInForeignPart } from "./foreign-part";
import { namesContext } from "./system-tag-context";

export const unknownField: Rule = {
  id: "unknown-field",
  level: "gap",
  title: "Fields outside the format",
  help: "The exporter wrote a field that the format does not have, so Graf.ly will not read it. The same field in any position of a list is one gap. Whatever is inside opaque_data is never judged.",
  good: [
    { title: "Anything in opaque_data", set: { "/opaque_data": { kicker: "Transport" } } },
    { title: "A field that is null", set: { "/content/kicker": null } },
  ],
  bad: [
    {
      title: "A kicker",
      set: { "/content/kicker": "Transport" },
      at: "/content/kicker",
      cause: "unknown-field:/content/kicker",
    },
    {
      title: "A field on a medium, which is one finding however much it holds",
      set: { "/objects/media/0/rights": { holder: "Agency", until: 2030 } },
      at: "/objects/media/0/rights",
      cause: "unknown-field:/objects/media/*/rights",
    },
  ],
  check({ unknownFields, policy }, report) {
    for (const field of unknownFields) {
      const { path, pattern, name, value, part } = field;
      if (isInForeignPart(part) || namesContext(field, policy)) continue;
      report({
        path,
        message: `The format has no field ${quote(name)} here, so Graf.ly will not read it. ${SETTLE}`,
        sample: value,
        feature: { key: pattern, title: `Field ${pattern}` },
      });
    }
  },
};
