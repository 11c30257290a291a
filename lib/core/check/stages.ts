import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { readExactly, type BigIntegers } from "@/lib/core/format/big-integers";
import { asObject, type Json } from "@/lib/core/format/json";
import { upgradeDialect } from "@/lib/core/format/upgrade/upgrade-dialect";
import type { UpgradeLog } from "@/lib/core/format/upgrade/upgrade-log";
import type { Change, Stages } from "@/lib/core/model/types";

export interface SourceRecord {
  text: string;
  value: Json;
}

export interface Prepared extends Stages, UpgradeLog {
  record: SourceRecord;
  changes: readonly Change[];
  integers: BigIntegers;
}

/** Upgrades a record and lays its changes over it. The stages share whatever is the same in them. */
export function prepare(record: SourceRecord, changes: readonly Change[]): Prepared {
  const { value, integers } = readExactly(record);
  const { document: upgraded, upgrades, moves } = upgradeDialect(asObject(value), integers);
  return { record, upgraded, fixed: applyChanges(upgraded, changes), upgrades, moves, changes, integers };
}

export function stagesOf(record: SourceRecord, changes: readonly Change[]): Stages {
  const { upgraded, fixed } = prepare(record, changes);
  return { upgraded, fixed };
}
