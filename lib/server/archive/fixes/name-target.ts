import { ADDRESS_ANSWER } from "@/lib/core/fixes/address-answer";
import { excerpt } from "@/lib/core/fixes/show-value";
import { typeOfKey, withId } from "@/lib/core/format/keys";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import { matchesOf, type Choice, type Match } from "./plan-fix";

async function findTarget(
  tx: Tx,
  among: string[],
  id: string,
): Promise<{ name: string; documentId?: number }> {
  const keys = among.map((kind) => withId(`${kind}:`, id));
  const type = among.length > 1 ? "medium" : typeOfKey(keys[0] ?? "").replaceAll("_", " ");
  const missing = new Refusal(
    "invalid",
    `No ${type} has the id “${excerpt(id, 0, 80)}”. Choose one that exists.`,
  );
  if (among[0] !== "article") {
    const [object] = await loadObjects(keys, tx);
    if (!object) throw missing;
    return { name: object.label || id };
  }
  const article = await tx.document.findFirst({
    where: { key: keys[0], standing: "current", kind: "article" },
    select: { id: true, title: true },
  });
  if (!article) throw missing;
  return { name: article.title || id, documentId: article.id };
}

/**
 * Gives a function that names what a reference would point to, or `undefined` for a fix of another kind.
 * It refuses an id that nothing of the right type has.
 */
export function targetNamer(tx: Tx, answer = ""): (match: Match) => Promise<string | undefined> {
  const known = new Map<string, Awaited<ReturnType<typeof findTarget>>>();
  return async ({ offer: { among }, documentId }) => {
    if (!among || !answer) return undefined;
    if (answer.startsWith(ADDRESS_ANSWER)) return answer.slice(ADDRESS_ANSWER.length);
    const target = known.get(among.join()) ?? (await findTarget(tx, among, answer));
    known.set(among.join(), target);
    if (target.documentId === documentId)
      throw new Refusal("invalid", `“${target.name}” cannot refer to itself.`);
    return target.name;
  };
}

/** Refuses to point any of the chosen findings at something that does not exist. */
export async function checkTargets(tx: Tx, choice: Choice): Promise<void> {
  if (choice.answer === undefined) return;
  const nameOf = targetNamer(tx, choice.answer);
  for await (const matches of matchesOf(tx, choice)) {
    for (const match of matches) if ((await nameOf(match)) === undefined) return;
  }
}
