import { pointerOf } from "@/lib/core/format/upgrade/upgrade-log";
import { missingReference } from "@/lib/core/rules/errors/missing-reference";
import type { Use } from "@/lib/core/rules/rule";
import { capital, objectName } from "@/lib/core/rules/wording";
import type { Resolved } from "./resolve-references";
import { runRules } from "@/lib/core/rules/run-rules";
import type { Finding, SharedObject } from "@/lib/core/model/types";

function danglingWithin(object: SharedObject, context: Resolved): Finding[] {
  const references = context.referencesOf(object).filter(({ targets }) => targets.length === 0);
  if (references.length === 0) return [];
  return runRules([missingReference], undefined, (rule, report) =>
    rule.checkSet?.({ ...context, references }, report),
  );
}

function inherited(fault: Finding, { object, reference, start }: Use, context: Resolved): Finding {
  const first = start.targets[0];
  const route = reference === start || !first ? "" : `, by way of ${objectName(first)}`;
  const blocks = fault.level === "error";
  const lead = `${capital(objectName(object))} is used here${route}, and it has ${blocks ? "an error" : "a gap"}. It is shared with another document.`;
  return {
    ownerId: object.documentId,
    ...fault,
    level: blocks ? "error" : "note",
    path: start.path,
    pointer: pointerOf(start.path, context.analysis.moves),
    message: `${lead} ${fault.message}`,
  };
}

/**
 * An article can use objects that other documents define. Their errors become errors at its references, and their
 * gaps become notes, so that a gap's reach is counted. Each keeps its cause and fixes, so one fix clears them all.
 */
export function inheritFaults(context: Resolved): Finding[] {
  const findings: Finding[] = [];
  for (const use of context.borrowed) {
    const { object } = use;
    const dangling = object.references.length > 0 ? danglingWithin(object, context) : [];
    for (const fault of object.faults.concat(dangling)) findings.push(inherited(fault, use, context));
  }
  return findings;
}
