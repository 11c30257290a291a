import type { z } from "zod";
import { formatNumber, plural } from "./format";

export interface FormErrors {
  /** One sentence for each field that is wrong, by the field's name. */
  fields: Record<string, string>;
  /** What is wrong with values that have no field on screen. */
  others: string[];
}

const EMPTY = "Fill this in.";
const atLeast = (limit: string): string => `Give a number that is ${limit} or more.`;
const atMost = (limit: string): string => `Give a number that is ${limit} or less.`;

/** Replaces zod's default messages, which are written for programmers. A schema's own message is kept. */
const plainWords: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case "invalid_type":
      if (issue.expected === "int") return "Give a whole number.";
      return issue.expected === "number" ? "Give a number." : EMPTY;
    case "too_small": {
      const least = Number(issue.minimum);
      if (issue.origin === "array") return `Give at least ${plural(least, "item")}.`;
      if (issue.origin !== "string") return atLeast(String(least));
      return least === 1 ? EMPTY : `Use at least ${plural(least, "character")}.`;
    }
    case "too_big": {
      const most = Number(issue.maximum);
      if (issue.origin === "array") return `Give at most ${plural(most, "item")}.`;
      if (issue.origin === "string") return `Use at most ${plural(most, "character")}.`;
      return atMost(Number.isInteger(most) ? formatNumber(most) : String(most));
    }
    case "invalid_format":
      if (issue.format === "url") return "Give a whole address that begins with http:// or https://";
      return "This has characters that are not allowed here.";
    default:
      return "This value cannot be used.";
  }
};

const asSentence = (text: string): string => (/[./?]$/.test(text) ? text : `${text}.`);

/**
 * Checks a request's body against its schema. An error goes to the innermost key of its path that is in
 * `names`: an error at `profile.titleTags[3]` goes to the field `titleTags`.
 */
export function schemaErrors(schema: z.ZodType, body: unknown, names: readonly string[]): FormErrors {
  const errors: FormErrors = { fields: {}, others: [] };
  for (const { path, message } of schema.safeParse(body, { error: plainWords }).error?.issues ?? []) {
    const keys = path.filter((key) => typeof key === "string");
    const name = keys.findLast((key) => names.includes(key));
    if (name) errors.fields[name] ??= asSentence(message);
    else errors.others.push(keys.length > 0 ? `${keys.at(-1)}: ${asSentence(message)}` : asSentence(message));
  }
  return errors;
}

type Control = Pick<HTMLInputElement, "type" | "min" | "max"> & { validity: Partial<ValidityState> };

/**
 * What a schema cannot know. The browser gives "" for a half-typed number or date, which could be sent as
 * "no limit". And `required`, `min` and `max` can depend on what else is on screen.
 */
export function controlError({ validity, type, min, max }: Control): string | undefined {
  const isNumber = type === "number";
  if (validity.badInput) return isNumber ? "Give a number." : "Give a whole date and time.";
  if (validity.valueMissing) return EMPTY;
  if (validity.rangeUnderflow) return isNumber ? atLeast(min) : "Give a later date.";
  if (validity.rangeOverflow) return isNumber ? atMost(max) : "Give an earlier date.";
  return undefined;
}
