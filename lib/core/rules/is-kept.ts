import type { DocumentContext } from "./rule";

/** Whether a person has answered the rule that the value at this path is right as it is. */
export const isKept = ({ upload }: DocumentContext, rule: string, path: string): boolean =>
  upload?.changes.some(({ op, pointer, value }) => op === "keep" && pointer === path && value === rule) ??
  false;
