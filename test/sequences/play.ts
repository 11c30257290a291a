import { admin } from "@/test/archive";
import { dropDatabases, useFreshDatabase } from "@/test/database";
import { Model } from "./model";
import { Newsroom, type Send } from "./newsroom";
import type { Sequence, Step } from "./steps";
import { startTarget } from "./target";

export const toGalley: Send = (method, path, body) => admin.fetch(`/api/v1${path}`, { method, body });

/** After these the target, or what Galley says of it, may have changed. */
const CHANGES_RECORDS = ["push", "answer unsure", "lose and resend", "withdraw", "reopen", "cancel"];

export interface Result {
  broken: string[];
  /** The steps that were played, up to the one that broke a promise. */
  played: Step[];
  /** Those that had an effect. */
  effective: Step[];
  delivered: number;
}

/** Plays a sequence on an empty database and an empty target, until it ends or breaks a promise. */
export async function play({ listsHidden, steps }: Sequence, send = toGalley): Promise<Result> {
  await dropDatabases();
  await useFreshDatabase();
  const model = new Model();
  const target = await startTarget(model, listsHidden);
  const newsroom = new Newsroom(send, model, target);
  const assumptions = { graceSeconds: 0, timeoutSeconds: 0.3 };
  const place = { url: target.origin, entityId: "paper", apiKey: "key" };
  const { id } = await newsroom.call("POST", "/targets", {
    name: "Live",
    kind: "production",
    ...place,
    assumptions,
  });
  await newsroom.call("POST", `/targets/${id}/default`);
  // One request at a time, so that a replay gives each fault to the same article.
  await newsroom.call("PUT", `/targets/${id}/pace`, { concurrency: 1, rate: null });

  const [played, effective]: [Step[], Step[]] = [[], []];
  try {
    for (const step of steps) {
      played.push(step);
      if (await newsroom.play(step)) {
        effective.push(step);
        if (!["push", "stranger"].includes(step.do)) await newsroom.showReview();
        if (CHANGES_RECORDS.includes(step.do)) await newsroom.showRecords();
      }
      if (model.broken.length > 0) break;
    }
    if (model.broken.length === 0) await newsroom.showRecords();
  } catch (error) {
    model.broken.push(error instanceof Error ? error.message : String(error));
  }
  target.close();
  const delivered = target.held.filter(({ document }) => document).length;
  return { broken: model.broken, played, effective, delivered };
}
