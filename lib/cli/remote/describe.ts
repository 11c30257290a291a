import type { Batch } from "@/lib/api/batches";
import { faultsOf, type Proof } from "@/lib/api/proof";
import type { Listed, Plan, Push } from "@/lib/api/push";
import { counted } from "@/lib/server/platform/base/wording";
import { EXIT } from "./exit-codes";

/** "3 blocked, 12 approved", leaving out what there is none of. */
function tally(counts: Record<string, number>): string {
  const given = Object.entries(counts).filter(([, count]) => count > 0);
  return given.map(([words, count]) => counted(count, words, words)).join(", ");
}

export function describeBatch({ name, status, signed, counts, failure }: Batch): string {
  const { articles, stubs, unreadable, blocked, pending, approved, excluded, superseded } = counts;
  const states = tally({
    unreadable,
    blocked,
    pending,
    "sent back": counts.changesRequested,
    approved,
    "signed in parts": signed ? 0 : counts.signed,
    "stopped since signing": counts.withheld,
    excluded,
    superseded,
  });
  const held = `${counted(articles, "article")} and ${counted(stubs, "stub")}${states && ` (${states})`}.`;
  return `${name}: ${status.replace("_", " ")}. ${failure ?? held}`;
}

export function describePush(push: Push): string {
  const { targetName, status, reason, delivered, already, failed, changed, remaining, beyondPilot } = push;
  const counts = tally({
    delivered,
    "already there": already,
    failed,
    "changed after delivery and not sent": changed,
    withheld: push.withheld,
    "to go": remaining,
    "beyond the pilot": beyondPilot,
  });
  return `${push.pilot ? "Pilot" : "Push"} to ${targetName}: ${status}. ${counts || "No documents"}.${reason ? ` ${reason}` : ""}`;
}

export function describeProof({
  status,
  reason,
  arrived,
  missing,
  duplicated,
  different,
  unsure,
}: Proof): string {
  const counts = `${arrived} arrived, ${missing} missing, ${duplicated} duplicated, ${different} different${unsure > 0 ? `, ${unsure} unsure` : ""}`;
  return `Proof: ${status}. ${counts}.${reason ? ` ${reason}` : ""}`;
}

export function describePlan(plan: Plan): string[] {
  const { create, already, unconfirmed, matched } = plan;
  const listed = (heading: string, { count, examples }: Listed): string[] =>
    count === 0
      ? []
      : [`${heading}: ${count}`, ...examples.slice(0, 5).map(({ title, detail }) => `  ${title}: ${detail}`)];
  return [
    `To create: ${counted(create.articles, "article")}, ${counted(create.stubs, "stub")}, ${counted(create.authors, "author")}, ` +
      `${counted(create.media, "medium", "media")}, ${counted(create.taxonomies, "taxonomy", "taxonomies")}`,
    `Already there: ${counted(already.documents, "document")}, ${counted(already.objects + matched, "object")}`,
    ...(unconfirmed > 0 ? [`To be looked up first: ${unconfirmed}`] : []),
    ...listed("Withheld", plan.withheld),
    ...listed("Sub-articles that the target lacks", plan.held),
    ...listed("Dead media", plan.deadMedia),
    ...listed("Articles changed after delivery", plan.changed),
    ...listed("Objects whose correction will not arrive", plan.changedObjects),
    ...listed("Superseded since signing", plan.superseded),
    ...listed("Doubtful catalogue matches", plan.doubtful),
    ...listed("Related links that will dangle", plan.dangling),
    ...listed("In the target's spelling", plan.respelt),
    "Graf.ly has no undo.",
  ];
}

export const exitOfBatch = ({ failure, counts, signed }: Batch): number =>
  failure !== null || (!signed && counts.blocked + counts.unreadable > 0) ? EXIT.needsPerson : EXIT.ok;

export function exitOfPush(push: Push, proof: Proof | null): number {
  if (push.status !== "finished") return EXIT.unfinished;
  const faults = proof ? faultsOf(proof) : 0;
  return push.failed + push.changed + faults > 0 || proof?.status === "failed" ? EXIT.needsPerson : EXIT.ok;
}
