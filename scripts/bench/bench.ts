import type { JsonObject } from "@/lib/core/format/json";
import type { ArchivePart } from "./archive/generate-articles";

/** One line of the table. It has a verdict only where there is a target. */
export interface Row {
  what: string;
  measured: string;
  target?: string;
  reached?: boolean;
}

/** What every scenario is given. */
export interface Bench {
  seed: number;
  /** Replaces each scenario's own number of articles. */
  articles: number | undefined;
  /** How often a comparison is repeated; the median counts. */
  runs: number;
  stored: number;
  /** How many workers each Galley has. */
  workers: number;
  /** Timed calls of each kind. */
  calls: number;
  /** Where the large store is kept. */
  dataDir: string;
  /** Removed at the end. */
  scratch: string;
  documents(part: ArchivePart): Iterable<JsonObject>;
  say(progress: string): void;
}

export type Scenario = (bench: Bench) => AsyncIterable<Row>;
