import { analyse, analyseBroken } from "@/lib/core/check/analyse";
import { link } from "@/lib/core/check/link";
import {
  MemorySet,
  type CheckedRecord,
  type FileLine,
  type RecordStore,
  type StoredRecord,
} from "@/lib/core/check/memory-set";
import type { SourceRecord } from "@/lib/core/check/stages";
import { FileStore } from "@/lib/core/format/file-store";
import type { Json } from "@/lib/core/format/json";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type {
  Analysis,
  Change,
  Facts,
  Finding,
  Policy,
  SharedObject,
  Unreadable,
} from "@/lib/core/model/types";
import { unpublished } from "@/lib/core/rules/errors/unpublished";

/** In bytes, for each store. It spares a small set the temporary files, and leaves a large one room for its keys. */
const IN_MEMORY = 8 * 2 ** 20;

export const isDraftMark = ({ rule }: Finding): boolean => rule === unpublished.id;

/**
 * A set that can be changed and checked again, with no database. The texts and their analyses wait in
 * temporary files, and memory holds the keys and the changes. Add all records, call `start`, and close it after use.
 */
export class WorkingSet {
  policy: Policy = DEFAULT_POLICY;
  factsOf: ((position: number) => Facts | undefined) | undefined;
  /** Marked as unpublished when they were read. A replacement that removes the mark does not publish them. */
  readonly drafts = new Set<number>();
  private readonly sources = new FileStore<{ text: string; fileLine: FileLine; broken?: string }>(IN_MEMORY);
  private readonly analyses = new FileStore<StoredRecord<FileLine>>(IN_MEMORY);
  /** By position, where the record's latest analysis is in `analyses`. */
  private readonly slots: number[] = [];
  private readonly changes = new Map<number, Change[]>();
  private readonly stale = new Set<number>();
  private checked = new MemorySet();

  /** `broken` says why the text is not JSON. */
  add(text: string, fileLine: FileLine, broken?: string): void {
    this.sources.push({ text, fileLine, broken });
  }

  start(policy: Policy, onRecord: (kind: (Analysis | Unreadable)["kind"]) => void): void {
    this.policy = policy;
    for (const [position] of this.sources.entries()) {
      const { kind, findings } = this.analyse(position);
      if (findings.some(isDraftMark)) this.drafts.add(position);
      onRecord(kind);
    }
    this.index();
  }

  get set(): MemorySet {
    return this.checked;
  }

  /** How many records have been changed. */
  get changed(): number {
    return this.changes.size;
  }

  /** As of the last `recheck`. Changes that are laid meanwhile do not show. */
  *results(): Generator<CheckedRecord<FileLine> & { position: number }> {
    let position = 0;
    for (const result of this.checked.results(this.factsOf)) yield { ...result, position: position++ };
  }

  recordAt(position: number): SourceRecord {
    const text = this.sources.at(position)?.text ?? "null";
    return { text, value: JSON.parse(text) as Json };
  }

  /** There is none for an unreadable record. */
  analysisAt(position: number): Analysis | undefined {
    const { analysis } = this.storedAt(position) ?? {};
    return analysis?.kind === "unreadable" ? undefined : analysis;
  }

  needsOf(position: number, analysis: Analysis): SharedObject[] {
    const identity = { documentId: position, standing: "current", rival: null } as const;
    return link(analysis, identity, this.checked, this.policy).needs;
  }

  laidOn(position: number): readonly Change[] {
    return this.changes.get(position) ?? [];
  }

  isStale(position: number): boolean {
    return this.stale.has(position);
  }

  lay(position: number, changes: readonly Change[]): void {
    if (changes.length === 0) return;
    this.changes.set(position, [...this.laidOn(position), ...changes]);
    this.stale.add(position);
  }

  settle(resolutions: Policy["resolutions"]): void {
    this.policy = { ...this.policy, resolutions: { ...this.policy.resolutions, ...resolutions } };
    for (const [position, { analysis }] of this.latest())
      if (analysis.findings.some(({ cause }) => Object.hasOwn(resolutions, cause))) this.stale.add(position);
    this.analyseStale();
    this.index();
  }

  /** Checks again if changes have been laid, and says whether there were any. */
  recheck(): boolean {
    if (this.stale.size === 0) return false;
    this.analyseStale();
    this.index();
    return true;
  }

  close(): void {
    this.sources.close();
    this.analyses.close();
  }

  private analyseStale(): void {
    for (const position of this.stale) this.analyse(position);
    this.stale.clear();
  }

  private analyse(position: number): Analysis | Unreadable {
    const source = this.sources.at(position);
    if (!source) throw new RangeError(`There is no record ${position}.`);
    const { text, fileLine, broken } = source;
    const analysis =
      broken === undefined
        ? analyse({ text, value: JSON.parse(text) as Json }, this.laidOn(position), this.policy)
        : analyseBroken(broken, text);
    this.slots[position] = this.analyses.push({ analysis, fileLine }) - 1;
    return analysis;
  }

  private storedAt(position: number): StoredRecord<FileLine> | undefined {
    const slot = this.slots[position];
    return slot === undefined ? undefined : this.analyses.at(slot);
  }

  private *latest(): Generator<[number, StoredRecord<FileLine>]> {
    for (const position of this.slots.keys()) {
      const stored = this.storedAt(position);
      if (stored) yield [position, stored];
    }
  }

  /** A change can add or remove a definition, so the whole index is made again. */
  private index(): void {
    let length = 0;
    const stored: RecordStore<StoredRecord<FileLine>> = {
      push: () => ++length,
      at: (position) => this.storedAt(position),
      entries: () => this.latest(),
    };
    this.checked = new MemorySet(this.policy, stored);
    for (const [, { analysis, fileLine }] of this.latest()) this.checked.add(analysis, fileLine);
  }
}
