import type { DocumentView } from "@/lib/api/desk";

export const hasFinding = ({ findings }: DocumentView, wanted: string): boolean =>
  findings.some(({ rule }) => rule === wanted);
