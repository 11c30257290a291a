import { idOfKey } from "@/lib/core/format/keys";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, objectName } from "@/lib/core/rules/wording";

const staff = [{ id: "staff", objects: { authors: [{ id: "desk", name: "City desk" }] } }];

export const definedLater: Rule = {
  id: "defined-later",
  level: "note",
  title: "Object defined after its first use",
  help: "The format expects an object to come no later than its first use. Galley accepts any order, and sends each object with the first document that needs it.",
  good: [{ title: "Defined earlier", set: { "/objects/authors": [] }, before: staff }],
  bad: [
    {
      title: "Defined by a later stub",
      set: { "/objects/authors": [] },
      after: staff,
      at: "/metadata/authors/0/id",
    },
  ],
  checkSet({ references, identity, lost }, report) {
    for (const { path, targets } of references) {
      const [target] = targets;
      if (!target || targets.length > 1 || target.documentId <= identity.documentId) continue;
      if (lost.some(({ winner }) => winner === target)) continue;
      report({
        path,
        sample: idOfKey(target.key),
        message: `${capital(objectName(target))} is defined only by a later document. It will be sent in time; nothing needs doing.`,
      });
    }
  },
};
