import { analyse } from "@/lib/core/check/analyse";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { SourceRecord } from "@/lib/core/check/stages";
import type { Analysis, Unreadable } from "@/lib/core/model/types";

/** Drops the outgoing body to save memory, since `galley check` sends nothing. */
export function analyseForCheck(record: SourceRecord): Analysis | Unreadable {
  const analysis = analyse(record, [], DEFAULT_POLICY);
  if (analysis.kind !== "unreadable") analysis.body = "";
  return analysis;
}
