import type { ReactNode } from "react";

/** Summaries and descriptions are Markdown, of which only code spans are used. */
export const withCode = (text: string): ReactNode =>
  text.split("`").map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part));
