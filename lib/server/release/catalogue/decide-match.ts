import type { Choice } from "@/lib/api/catalogue";
import type { Actor } from "@/lib/api/roles";
import { MatchKind } from "@/lib/grafly/catalogue/item";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import type { Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { TargetRow } from "@/lib/server/release/targets/find-target";
import { itemOf, lockCatalogue } from "@/lib/server/release/targets/catalogue-items";
import { matchKind } from "./match-objects";

interface StoredMatch {
  kind: MatchKind;
  name: string;
  itemId: string | null;
}

/** Takes the catalogue's lock, and reads the object's match. */
export async function lockMatch(tx: Tx, target: TargetRow, key: string): Promise<StoredMatch> {
  await lockCatalogue(tx, target.id);
  const match = await tx.catalogueMatch.findUnique({ where: { targetId_key: { targetId: target.id, key } } });
  if (!match) throw new Refusal("not_found", `That object is not among the matches for ${target.name}.`);
  return { ...match, kind: MatchKind.parse(match.kind) };
}

export async function decideMatch(tx: Tx, actor: Actor, target: TargetRow, choice: Choice): Promise<void> {
  const targetId = target.id;
  const { kind, name } = await lockMatch(tx, target, choice.key);
  const item =
    choice.choice === "match"
      ? await tx.catalogueItem.findFirst({ where: { targetId, kind, id: choice.itemId } })
      : null;
  if (choice.choice === "match" && !item) {
    throw new Refusal("not_found", `The catalogue of ${target.name} has no such ${kind.replace("_", " ")}.`);
  }
  await tx.catalogueMatch.updateMany({
    where: { targetId, key: choice.key },
    data: {
      state: item ? "matched" : "own",
      itemId: item?.id ?? null,
      decidedBy: choice.choice === "forget" ? null : actor.name,
      objectDigest: "",
    },
  });
  await matchKind(tx, targetId, kind);
  const summaries = {
    match: `Matched “${name}” to “${item && itemOf(item).name}”`,
    own: `Kept the spelling of “${name}”`,
    forget: `Undid the choice for “${name}”`,
  };
  const summary = `${summaries[choice.choice]} on ${target.name}`;
  await recordAudit(tx, actor, { action: "catalogue.match", summary, detail: choice });
}
