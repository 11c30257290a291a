import { LIMITS } from "@/lib/core/format/limits";
import type { Rule } from "@/lib/core/rules/rule";
import { partName } from "@/lib/core/rules/wording";

export const idTooLong: Rule = {
  id: "id-too-long",
  level: "error",
  title: "Id that is too long",
  help: `An id may hold any characters, but no more than ${LIMITS.idLength}. A longer one is nearly always other content in the wrong field.`,
  good: [{ title: "A long address as an id", set: { "/id": `/news/${"night-ferry-".repeat(20)}` } }],
  bad: [
    { title: "A whole paragraph as an id", set: { "/id": "The board voted. ".repeat(200) }, at: "/id" },
    {
      title: "The same on an author",
      set: { "/objects/authors/1": { id: "é".repeat(3000), name: "Sports desk" } },
      at: "/objects/authors/1/id",
    },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const { id } = part.value;
      if (
        typeof id !== "string" ||
        id.length <= LIMITS.idLength ||
        part.shape.fields.get("id")?.kind !== "id"
      )
        continue;
      report({
        path: `${part.path}/id`,
        sample: id,
        message: `The id of ${partName(part)} has ${id.length} characters, and the limit is ${LIMITS.idLength}. Have it exported again with a shorter id.`,
      });
    }
  },
};
