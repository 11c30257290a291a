import { isWithin } from "@/lib/core/format/pointer";
import { describeDifference, DIFFERENCES, type DifferenceKind } from "@/lib/core/model/differences";
import type { Observation, OutputAccount } from "@/lib/core/rules/rule";
import type { Difference } from "./compare-documents";

/** A fix or a resolution at one place, with the differences that it said it would make. */
export interface Declaration {
  path: string;
  /** Ends "This follows from…". */
  name: string;
  kinds: readonly DifferenceKind[];
}

/** Declaring one of these also declares the kind that it is listed under. */
const IMPLIED_BY: Partial<Record<DifferenceKind, DifferenceKind[]>> = {
  "words-changed": ["words-lost", "words-added"],
  "ornament-lost": ["picture-lost"],
};

const declares = ({ kinds }: Declaration, kind: DifferenceKind): boolean =>
  kinds.some((declared) => declared === kind || IMPLIED_BY[kind]?.includes(declared));

const blockOf = (path: string): string | undefined => /^\/content\/body\/\d+/.exec(path)?.[0];

/** Finds a difference's declaration by its block, so that a long article with many fixes takes no more than linear time. */
function finder(declarations: readonly Declaration[]): (difference: Difference) => Declaration | undefined {
  const byBlock = new Map<string | undefined, Declaration[]>();
  for (const declaration of declarations) {
    const block = blockOf(declaration.path);
    if (!byBlock.get(block)?.push(declaration)) byBlock.set(block, [declaration]);
  }
  return ({ kind, path }) => {
    const fits = (declaration: Declaration): boolean =>
      declares(declaration, kind) &&
      // The order belongs to the whole body: a moved block shows at its neighbour as much as at itself.
      (kind === "words-moved" || isWithin(path, declaration.path) || isWithin(declaration.path, path));
    const near = kind === "words-moved" ? declarations : byBlock.get(blockOf(path));
    return near?.find(fits) ?? byBlock.get(undefined)?.find(fits);
  };
}

function observe({ kind, path, count, examples }: Difference, explanation: string): Observation {
  return {
    path,
    count,
    cause: { key: kind, title: DIFFERENCES[kind].title },
    message: `Compared with the upload, the article that will be sent has ${describeDifference(kind, count)}. ${explanation}`,
    ...(examples.length > 0 && { sample: examples.join(" ") }),
  };
}

const UNDECLARED =
  "No fix or settled gap said that it would do this. Compare the two side by side, then correct the text or ask a developer to choose another resolution.";

/** Sorts differences into those that a decision declared, summed for each decision, and the others. */
export function accountFor(
  differences: readonly Difference[],
  declarations: readonly Declaration[],
): OutputAccount {
  const find = finder(declarations);
  const sums = new Map<string, Difference & { name: string }>();
  const undeclared: Observation[] = [];
  for (const difference of differences) {
    const name = find(difference)?.name;
    const sum = sums.get(`${difference.kind} ${name}`);
    if (name === undefined) undeclared.push(observe(difference, UNDECLARED));
    else if (sum) sum.count += difference.count;
    else sums.set(`${difference.kind} ${name}`, { ...difference, name });
  }
  return {
    declared: Array.from(sums.values(), (sum) => observe(sum, `This follows from ${sum.name}.`)),
    undeclared,
  };
}
