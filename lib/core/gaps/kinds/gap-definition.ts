import type { Claimant, MarkupFinders, MarkupGap } from "@/lib/core/gaps/markup/claims";
import type { MarkupConverters } from "@/lib/core/gaps/markup/rewriting";
import type { Settlement } from "@/lib/core/gaps/settlement/settlement";
import type { DifferenceKind } from "@/lib/core/model/differences";
import type { MapTarget, Resolution } from "@/lib/core/model/resolutions";
import type { Finding, TargetProfile } from "@/lib/core/model/types";
import type { DocumentContext, Report, Rule } from "@/lib/core/rules/rule";

interface Finders extends MarkupFinders {
  /** Reports JSON values: fields, types and list items. */
  value(context: DocumentContext, report: Report): void;
}

interface Converters extends MarkupConverters {
  /** Changes the document. If that would lose something, it changes nothing and returns the reason. */
  value(settlement: Settlement, gap: Finding, to: string): string | undefined;
}

/** What a gap is found in: an element, an attribute, a shortcode, text or a JSON value. */
export type Form = keyof Finders;

/** `T` with every member that is named in `F`. The others are optional. */
type For<T, F extends keyof T> = Partial<T> & Pick<T, F>;

/** What one resolution does to a gap: the promise to the person, and the code that keeps it. */
export interface Conversion<F extends Form = never> {
  /** What it does to the output, in a sentence or two. */
  effect: string;
  /** The differences that `effect` tells the person of. The audit of the output reports any other. */
  declares: readonly DifferenceKind[];
  convert: For<Converters, F>;
  /** Changes the body before `convert` is asked, for markup that starts in one block and ends in another. */
  acrossBlocks?(settlement: Settlement, gap: Finding): void;
}

export interface Mapping<F extends Form = never> extends Conversion<F> {
  /**
   * One target, or a list to choose from. A list can change after a resolution is stored,
   * so its converter gets any target that no other mapping has, and must check it.
   */
  target: MapTarget | ((profile: TargetProfile) => MapTarget[]);
  /** It makes a new block, so it is offered only in the body. */
  makesBlock?: boolean;
}

/** In each method, `key` is what follows the id in the cause: `iframe:youtube.com` in `embed:iframe:youtube.com`. */
export interface AnyGap<F extends Form = never>
  extends Pick<Rule, "id" | "title" | "help" | "good" | "bad">, Claimant {
  find: For<Finders, F>;
  /** For markup. Ends the sentence "The text holds…" and says why that matters. */
  describe?(gap: MarkupGap): string;
  /** For a gap that is found both in markup and in values: the keys of the values. */
  valueKeys?: string[];
  /** For a value: the path of what "keep" saves, where that is more than the value itself. */
  keptPath?(path: string): string;
  mappings(key: string): Mapping<F>[];
  /** "Keep" does this too, after it has saved the original. */
  drop: Conversion<F> | ((key: string) => Conversion<F>);
  /** The resolution that loses least. `targets` are the ids of those on offer. */
  recommend(key: string, targets: string[]): Resolution;
}

/** All that Galley knows about one kind of gap. Each resolution must convert each form `F` that it finds. */
export type GapDefinition<F extends Form> = AnyGap<F> & {
  find: Partial<Record<Exclude<Form, F>, never>>;
} & ([F] extends ["value"] ? unknown : Required<Pick<AnyGap, "describe">>);
