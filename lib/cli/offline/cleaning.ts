import { readFile } from "node:fs/promises";
import { parseRecipe, withRecipe } from "@/lib/api/parse-recipe";
import type { Recipe } from "@/lib/api/recipe-file";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Policy } from "@/lib/core/model/types";
import { takeAdvice } from "@/lib/core/recipe/take-advice";
import { takeSteps } from "@/lib/core/recipe/take-steps";
import { WorkingSet } from "@/lib/core/recipe/working-set";
import type { SourceAccount } from "@/lib/core/sources/source";
import { whyUnreadable, type CheckedRecord } from "./check-files";

export interface CleaningOptions {
  /** A path. */
  recipe?: string;
  advice?: boolean;
  siteAddress?: string;
  timeZone?: string;
}

async function loadRecipe(path: string): Promise<Recipe> {
  try {
    return parseRecipe(await readFile(path, "utf8"));
  } catch (error) {
    throw new Error(
      `The recipe ${path} cannot be used. ${(error as NodeJS.ErrnoException).syscall ? whyUnreadable(error) : (error as Error).message}`,
      { cause: error },
    );
  }
}

/** Lays a recipe and the advice over the records that a command reads. Close it after use. */
export class Cleaning {
  readonly working = new WorkingSet();

  private constructor(
    readonly recipe: Recipe | undefined,
    private readonly options: CleaningOptions,
  ) {}

  static async open(options: CleaningOptions): Promise<Cleaning> {
    return new Cleaning(options.recipe === undefined ? undefined : await loadRecipe(options.recipe), options);
  }

  /** A flag counts before the recipe. What an export proposes is part of the advice, and fills in what both leave open. */
  policyFor(accounts: readonly SourceAccount[]): Policy {
    const { advice, siteAddress, timeZone } = this.options;
    const proposed = advice && accounts.length === 1 ? accounts[0]?.proposed : undefined;
    const base = { ...DEFAULT_POLICY, ...proposed };
    const policy = this.recipe ? withRecipe(base, this.recipe) : base;
    return {
      ...policy,
      siteAddress: siteAddress ?? policy.siteAddress,
      timeZone: timeZone ?? policy.timeZone,
    };
  }

  /** Returns what a person should know about steps that did not apply. */
  clean(): string[] {
    const faults = takeSteps(this.working, this.recipe?.fixes ?? []);
    const declined = new Set(this.recipe?.declinedAdvice);
    if (this.options.advice) takeAdvice(this.working, (key) => !declined.has(key));
    return faults;
  }

  /** The findings that are left for a person. The console goes on listing a settled gap, but a report does not. */
  *remaining(): Generator<CheckedRecord> {
    const { resolutions } = this.working.policy;
    for (const { fileLine, id, findings } of this.working.results()) {
      const open = findings.filter(
        ({ level, cause }) => level === "error" || !Object.hasOwn(resolutions, cause),
      );
      yield { fileLine, id, findings: open };
    }
  }

  close(): void {
    this.working.close();
  }
}
