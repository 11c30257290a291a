import type {
  Analysis,
  Change,
  Definition,
  FixOffer,
  Identity,
  Level,
  Policy,
  Reference,
  SharedObject,
  SetLookup,
} from "@/lib/core/model/types";
import type { Json, JsonObject } from "@/lib/core/format/json";
import type { Upgrade } from "@/lib/core/format/upgrade/upgrade-log";
import type { Survey } from "./survey";

/** Names one of a rule's causes: `RULE:KEY`, or the rule's id alone where the key is empty. */
export interface CauseName {
  key: string;
  title: string;
}

/** What a rule says. The engine adds the rule's id and level, and the pointer into the upload. */
export interface Observation {
  /** Into the upgraded document. */
  path: string;
  /** What was found, why it matters, what to do. */
  message: string;
  /** For a rule that has several causes. The engine makes the key and title storable and short. */
  cause?: CauseName;
  /** The value at fault; the engine shortens it. */
  sample?: Json;
  count?: number;
  fixes?: FixOffer[];
}

export type Report = (observation: Observation) => void;

export interface OutputAccount {
  /** Differences that a fix or a resolution said it would make. */
  declared: Observation[];
  /** Differences that nobody chose. */
  undeclared: Observation[];
}

export interface DocumentContext extends Survey {
  policy: Policy;
  /** What the dialect upgrade did. */
  upgrades: Upgrade[];
  /** The record as it was written, and the changes laid over it. Absent when only gaps are looked for. */
  upload?: { record: { text: string; value: Json }; changes: readonly Change[] };
}

/** A reference with what it resolves to: nothing, one object, or several where it names no type. */
export interface ResolvedReference extends Reference {
  targets: SharedObject[];
  /** The object within which it stands, if any. */
  holder: SharedObject | null;
}

export interface Use {
  object: SharedObject;
  /** The reference that names it. */
  reference: ResolvedReference;
  /** The reference in this document from which that one was reached. */
  start: ResolvedReference;
}

export interface SetContext {
  analysis: Analysis;
  identity: Identity;
  /** The server records each look-up, so ask only what is needed. */
  set: SetLookup;
  policy: Policy;
  /** Those of the document, and of the objects whose definitions in it won. */
  references: ResolvedReference[];
  /** Every object that the article itself leads to, however indirectly. Worked out when asked for. */
  used(): Use[];
  /** What must arrive with the document: the objects that it defines, and all that it reaches. */
  needs: SharedObject[];
  won: SharedObject[];
  lost: { definition: Definition; winner: SharedObject }[];
}

/** A change to the faultless article of `example-article.ts`. It is both a test and help in the console. */
export interface Example {
  title: string;
  /** Values by pointer, set in order. `undefined` removes one; the pointer `""` replaces the whole record. */
  set: Record<string, Json | undefined>;
  /** Documents that come before and after it in the batch. */
  before?: JsonObject[];
  after?: JsonObject[];
  /** What only the server can know, or only a file can hold. `text` is broken, and `source` is valid JSON. */
  given?: {
    deadMedia?: Record<string, string>;
    standing?: Identity["standing"];
    text?: string;
    source?: string;
    facts?: Identity["facts"];
    identity?: Partial<Identity>;
    /** Values by pointer, as a faulty converter would send them. */
    sent?: Record<string, Json>;
  };
  policy?: Partial<Policy>;
}

export interface BadExample extends Example {
  /** The pointer of each finding that the rule must give. No other rule may give anything but notes. */
  at: string | string[];
  /** Rules that rightly report the same example too. */
  also?: string[];
  /** The cause of the first finding, where the rule has several. */
  cause?: string;
  /** Values by pointer after the first finding's best fix. */
  fixed?: Record<string, Json | undefined>;
}

/** A rule is metadata and a check that only reports. */
export interface Rule {
  id: string;
  level: Level;
  /** Also the title of its cause, unless a finding names a cause of its own. */
  title: string;
  help: string;
  /** Its findings stay when a resolution takes away the value at fault, which would only hide the fault. */
  outlastsResolutions?: boolean;
  /** These give nothing from this rule, and nothing but notes from the others. */
  good: Example[];
  bad: BadExample[];
  /** Sees a record before it is known to be a document. */
  checkRecord?(record: { value: Json } | { reason: string; text: string }, report: Report): void;
  /** Sees one document by itself. */
  check?(context: DocumentContext, report: Report): void;
  /** Sees it among the rest of the set. */
  checkSet?(context: SetContext, report: Report): void;
  /** Sees how the document that will be sent differs from the uploaded one. */
  checkOutput?(account: OutputAccount, report: Report): void;
}
