import { createContext, use } from "react";
import type { Appearance } from "@/lib/api/appearance";
import type { PreviewModel } from "@/lib/api/preview";
import type { UrlRules } from "@/lib/core/html/sanitise-url";
import type { Words } from "./words";

export interface Payload {
  title: string;
  /** As uploaded, not sanitised. */
  html: string;
}

export interface PageContextValue {
  model: PreviewModel;
  appearance: Appearance;
  rules: UrlRules;
  words: Words;
  /** The ids of the sub-articles around what is being drawn, outermost first. */
  embeddedIn: string[];
  onOpenArticle?: (documentId: number) => void;
  onRun?: (payload: Payload) => void;
}

export const PageContext = createContext<PageContextValue | null>(null);

export function usePage(): PageContextValue {
  const page = use(PageContext);
  if (!page) throw new Error("Parts of an article are drawn within an ArticlePage.");
  return page;
}
