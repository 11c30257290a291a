import { adviceKey } from "@/lib/core/advice/advice-key";
import { planReplacement } from "@/lib/core/advice/plan-replacement";
import { stagesOf } from "@/lib/core/check/stages";
import { answerOffer } from "@/lib/core/fixes/answer-offer";
import { messageOf } from "@/lib/core/format/reader/file-fault";
import type { Change, Finding } from "@/lib/core/model/types";
import { describeStep, type ReplacementStep, type Step, type StepFilter } from "./steps";
import { takeAdvice } from "./take-advice";
import type { WorkingSet } from "./working-set";

/** As many as the console gives the saved fixes of a new batch. */
const ROUNDS = 6;
const SAFE = "safe";

type FixStep = Extract<Step, { type: "fix" | "safe-fixes" }>;

const offerKey = (step: FixStep): string => (step.type === "fix" ? adviceKey(step.cause, step.kind) : SAFE);

/** Lays one fix, and returns the keys of all the offers that the set had before it. */
function layFix(working: WorkingSet, step: FixStep): Set<string> {
  const offered = new Set<string>();
  // Every user of a faulty shared object offers the same change to it, so the changes are kept by their text.
  const planned = new Map<string, [number, Change]>();
  for (const { position, findings } of working.results()) {
    for (const { cause, fixes = [], ownerId } of findings) {
      for (const { kind, safe } of fixes) offered.add(adviceKey(cause, kind)).add(safe ? SAFE : "");
      const offer = fixes.find(({ kind, safe }) =>
        step.type === "fix" ? cause === step.cause && kind === step.kind : safe,
      );
      if (!offer) continue;
      const owner = offer.ownerId ?? ownerId ?? position;
      for (const change of answerOffer(offer, step.type === "fix" ? step.answer : undefined))
        planned.set(`${owner} ${JSON.stringify(change)}`, [owner, change]);
    }
  }
  for (const [owner, change] of planned.values()) working.lay(owner, [change]);
  return offered;
}

function filterOf(
  working: WorkingSet,
  filter: StepFilter,
): (position: number, findings: Finding[]) => boolean {
  const { kind = "any", novelty = "new", cause, author, taxonomy, uses, from, to, year } = filter;
  const days = new Intl.DateTimeFormat("sv", { timeZone: working.policy.timeZone });
  return (position, findings) => {
    const analysis = working.analysisAt(position);
    if (!analysis || novelty !== "new" || (kind !== "any" && kind !== analysis.kind)) return false;
    if (cause && !findings.some((finding) => finding.cause === cause)) return false;
    const refersTo = (key: string): boolean => analysis.references.some(({ keys }) => keys.includes(key));
    if ((author && !refersTo(author)) || (taxonomy && !refersTo(taxonomy))) return false;
    if (uses && !refersTo(uses) && !working.needsOf(position, analysis).some(({ key }) => key === uses))
      return false;
    if (!from && !to && !year) return true;
    if (analysis.published === null) return false;
    const date = new Date(analysis.published * 1000);
    const day = days.format(date);
    return (!from || day >= from) && (!to || day <= to) && (!year || date.getUTCFullYear() === year);
  };
}

function layReplacement(working: WorkingSet, step: ReplacementStep): void {
  const isWanted = filterOf(working, step.filter);
  for (const { position, findings, fileLine } of working.results()) {
    if (!isWanted(position, findings)) continue;
    const { fixed } = stagesOf(working.recordAt(position), working.laidOn(position));
    try {
      working.lay(position, planReplacement(fixed, step.within, step).changes);
    } catch (error) {
      const where = `line ${fileLine.line} of ${fileLine.file}`;
      throw new Error(`“${describeStep(step)}” does not fit ${where}: ${messageOf(error)}.`, {
        cause: error,
      });
    }
  }
}

/** Advice that was followed at one time is one group, because its fixes choose their own order. */
function grouped(steps: readonly Step[]): (FixStep | ReplacementStep | Set<string>)[] {
  const groups: ReturnType<typeof grouped> = [];
  for (const step of steps) {
    const last = groups.at(-1);
    if (step.type !== "advice") groups.push(step);
    else if (last instanceof Set) last.add(adviceKey(step.cause, step.kind));
    else groups.push(new Set([adviceKey(step.cause, step.kind)]));
  }
  return groups;
}

/** Takes a recipe's steps as the console takes saved fixes. Returns why some did not apply, if any did not. */
export function takeSteps(working: WorkingSet, steps: readonly Step[]): string[] {
  const faults = new Set<string>();
  /** Known until the set changes. It saves a pass over the set for each fix that nothing offers. */
  let offered: Set<string> | undefined;
  for (let round = 0, busy = true; busy && round < ROUNDS; round++) {
    busy = false;
    for (const step of grouped(steps)) {
      let changed = false;
      if (step instanceof Set) changed = takeAdvice(working, (key) => step.has(key));
      else if (step.type === "replacement") {
        // Replacing twice could double the new text.
        if (round === 0) layReplacement(working, step);
      } else if (!offered || offered.has(offerKey(step))) {
        try {
          offered = layFix(working, step);
        } catch (error) {
          if ((error as NodeJS.ErrnoException).syscall) throw error;
          faults.add(`The fix “${describeStep(step)}” was not applied. ${messageOf(error)}`);
        }
      }
      if (!working.recheck() && !changed) continue;
      offered = undefined;
      busy = true;
    }
  }
  return [...faults];
}
