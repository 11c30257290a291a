import type { Target, TargetInput, TargetKind } from "@/lib/api/targets";
import { DEFAULT_ASSUMPTIONS, type Assumptions } from "@/lib/grafly/assumptions";
import { Faults } from "@/lib/grafly/sandbox/faults";

/** The target's form as typed. Shares of faults are percentages. */
export type Draft = Record<
  "name" | "url" | "entityId" | "apiKey" | keyof Assumptions | keyof Faults,
  string
> &
  Pick<Assumptions, "systemTagMethod" | "externalId"> & { kind: TargetKind };

const percent = (share: number): string => String(Math.round(share * 10_000) / 100);
const numbers = (text: string): number[] => text.match(/\d+/g)?.map(Number) ?? [];

export function draftOf(target?: Target): Draft {
  const assumptions = target?.assumptions ?? DEFAULT_ASSUMPTIONS;
  const faults = target?.faults ?? Faults.parse({});
  return {
    ...assumptions,
    name: target?.name ?? "",
    kind: target?.kind ?? "staging",
    url: target?.url ?? "",
    entityId: target?.entityId ?? "",
    apiKey: "",
    pauseStatuses: assumptions.pauseStatuses.join(", "),
    retryStatuses: assumptions.retryStatuses.join(", "),
    timeoutSeconds: String(assumptions.timeoutSeconds),
    graceSeconds: String(assumptions.graceSeconds),
    seed: String(faults.seed),
    busy: percent(faults.busy),
    error: percent(faults.error),
    timeout: percent(faults.timeout),
    lostReply: percent(faults.lostReply),
    retryAfterSeconds: String(faults.retryAfterSeconds),
    refuse: faults.refuse.join("\n"),
  };
}

function faultsOf(draft: Draft): Faults | null {
  const share = (name: keyof Faults): number => Number(draft[name]) / 100;
  const shares = {
    busy: share("busy"),
    error: share("error"),
    timeout: share("timeout"),
    lostReply: share("lostReply"),
  };
  const refuse = draft.refuse.split("\n").filter((id) => id !== "");
  if (refuse.length === 0 && Object.values(shares).every((value) => value === 0)) return null;
  return { ...shares, refuse, seed: Number(draft.seed), retryAfterSeconds: Number(draft.retryAfterSeconds) };
}

export function inputOf(draft: Draft): TargetInput {
  const { name, kind, url, entityId, apiKey, intakePath, articlePath, systemTagMethod, externalId } = draft;
  const assumptions: Assumptions = {
    intakePath,
    articlePath,
    systemTagMethod,
    externalId,
    pauseStatuses: numbers(draft.pauseStatuses),
    retryStatuses: numbers(draft.retryStatuses),
    timeoutSeconds: Number(draft.timeoutSeconds),
    graceSeconds: Number(draft.graceSeconds),
  };
  if (kind === "sandbox") return { name, kind, assumptions, faults: faultsOf(draft) };
  return { name, kind, assumptions, url, entityId, apiKey: apiKey || undefined };
}
