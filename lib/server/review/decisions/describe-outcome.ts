import type { decideMany, DecisionKind, Objection } from "@/lib/api/decisions";
import type { Reply } from "@/lib/api/endpoint";
import { counted } from "@/lib/server/platform/base/wording";
import { VERB } from "./record-decisions";

type Outcome = Omit<Reply<typeof decideMany>, "message">;

function describeLifted({ verdict, actorName, comment, documents }: Objection): string {
  const what = verdict === "excluded" ? "exclusion of" : "request for changes to";
  return `This lifted ${actorName}’s ${what} ${counted(documents, "article")}${comment ? ` (“${comment.slice(0, 200)}”)` : ""}.`;
}

/** Among the articles that were decided on: those that are delivered, and those whose id was set aside. */
type Notable = Record<"live" | "setAside", number>;

/** What a bulk decision did and what it left alone, in sentences. */
export function describeOutcome(
  decision: DecisionKind,
  outcome: Outcome,
  { live, setAside }: Notable,
): string {
  const { decided, skipped, unknownIds, lifted, left } = outcome;
  const objections = [
    left.excluded > 0 && counted(left.excluded, "excluded article"),
    left.changesRequested > 0 && `${counted(left.changesRequested, "article")} with changes requested`,
  ].filter(Boolean);
  return [
    `${VERB[decision]} ${counted(decided, "article")}.`,
    setAside > 0 &&
      `For ${counted(setAside, "id")} that had been set aside, this stops the article under the id that was kept.`,
    live > 0 &&
      `Graf.ly keeps its copy of ${counted(live, "delivered article")}: see the list to do by hand.`,
    ...lifted.slice(0, 3).map(describeLifted),
    lifted.length > 3 && "It lifted other objections too.",
    skipped > 0 && `Skipped ${counted(skipped, "blocked article")}: an error must be fixed before approval.`,
    objections.length > 0 &&
      `Skipped ${objections.join(" and ")}: an objection stands until a person lifts it.`,
    unknownIds.length > 0 && `${counted(unknownIds.length, "id")} matched no current article of this batch.`,
  ]
    .filter(Boolean)
    .join(" ");
}
