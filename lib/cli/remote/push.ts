import { confirmUnsure, faultsOf, getProof, listProofProblems, type Proof } from "@/lib/api/proof";
import {
  cancelPush,
  getPlan,
  getPush,
  listPushProblems,
  pausePush,
  startPush,
  type ProblemPage,
  type Push,
} from "@/lib/api/push";
import { call } from "@/lib/api/request";
import { withProgress, type Progress } from "@/lib/cli/progress";
import { counted } from "@/lib/server/platform/base/wording";
import { batchId, poll, say, type Remote } from "./connect";
import { describePlan, describeProof, describePush, exitOfPush } from "./describe";
import { EXIT } from "./exit-codes";

interface Options {
  target?: string;
  plan?: boolean;
  pause?: boolean;
  cancel?: boolean;
  pilot?: number;
  concurrency?: number;
  rate?: number;
  lookFirst?: boolean;
  resendChanged?: boolean;
  resend?: string[];
  arrived?: { articleId: string; graflyId: string }[];
  prove: boolean;
  wait: boolean;
}

type BatchAndTarget = { params: { id: string }; query: { target?: string } };

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 3600)}:${new Date(seconds * 1000).toISOString().slice(14, 19)}`;

function followPush(remote: Remote, input: BatchAndTarget, id: number, progress: Progress): Promise<Push> {
  return poll(async () => {
    const push = (await call(getPush, input, remote)).history.find((each) => each.id === id);
    if (!push) throw new Error("The push is gone: its sandbox was emptied.");
    if (push.status !== "running") return push;
    const done = push.delivered + push.failed + push.changed + push.withheld;
    const left = push.secondsLeft === null ? "" : `, ${clock(push.secondsLeft)} left`;
    const waiting = push.queued
      ? "; behind another batch"
      : push.waitsUntil
        ? `; waiting. ${push.reason ?? ""}`
        : "";
    progress.show(
      "Pushing",
      done / (done + push.remaining),
      `${counted(push.delivered, "document")}${left}${waiting}`,
    );
  });
}

function followProof(remote: Remote, input: BatchAndTarget, progress: Progress): Promise<Proof | null> {
  return poll(async () => {
    const { proof } = await call(getProof, input, remote);
    if (proof?.status !== "running") return proof;
    const read = proof.arrived + faultsOf(proof);
    progress.show("Reading back", read / proof.articles, counted(read, "article"));
  });
}

function sayProblems({ problems, total }: ProblemPage): void {
  for (const { kind, articleId, message } of problems) say(`  ${kind} ${articleId}: ${message}`);
  if (total > problems.length) say(`  and ${total - problems.length} more`);
}

const HOW_TO_ANSWER =
  "Look for each unsure article in Graf.ly. If it is there, run this with --arrived ID=GRAFLY_ID. If not, with --resend ID.";

/** Interrupting the command leaves the push running on the server. */
export async function push(remote: Remote, wanted: string, options: Options): Promise<number> {
  const { target, pilot, concurrency, lookFirst, prove } = options;
  const params = { id: await batchId(remote, wanted) };
  if (options.plan) {
    describePlan(await call(getPlan, { params, query: { target } }, remote)).forEach(say);
    return EXIT.ok;
  }
  if (options.pause || options.cancel) {
    await call(options.pause ? pausePush : cancelPush, { params }, remote);
    say(`The push is ${options.pause ? "paused" : "cancelled"}.`);
    return EXIT.ok;
  }
  if (options.arrived) {
    for (const article of options.arrived) {
      await call(confirmUnsure, { params, body: { target, ...article } }, remote);
      say(`${article.articleId} counts as delivered, as ${article.graflyId}.`);
    }
    return EXIT.ok;
  }

  const rate = options.rate === Infinity ? null : options.rate;
  const resend = options.resendChanged ? "changed" : options.resend;
  const started = await call(
    startPush,
    { params, body: { target, pilot, concurrency, rate, lookFirst, resend, prove } },
    remote,
  );
  if (!options.wait) {
    say(describePush(started));
    return EXIT.ok;
  }

  const input = { params, query: { target: started.targetId } };
  const ended = await withProgress((progress) => followPush(remote, input, started.id, progress));
  say(describePush(ended));
  const undelivered = await call(listPushProblems, input, remote);
  sayProblems(undelivered);
  if (undelivered.problems.some(({ kind }) => kind === "unsure")) say(HOW_TO_ANSWER);
  const proves = prove && ended.status === "finished";
  const proof = proves ? await withProgress((progress) => followProof(remote, input, progress)) : null;
  if (proof) {
    say(describeProof(proof));
    sayProblems(await call(listProofProblems, input, remote));
  }
  return exitOfPush(ended, proof);
}
