/** One layout of article pages. Each string is a slot, as `slotOf` names it. */
export interface Template {
  title: string;
  body: string;
  /** The names that all its pages have on the elements around the title and body. */
  marks: string[];
  dated: boolean;
}

export interface Furniture {
  signature: string;
  /** An example. */
  label: string;
  /** How many of the pages that were learnt from have it. */
  pages: number;
}

/** What Galley has learnt about a site from pages whose articles it has. */
export interface SiteModel {
  pages: number;
  bodies: string[];
  titles: string[];
  heroes: string[];
  /** Slots that hold one author's name, and slots whose text holds the whole byline. */
  names: string[];
  bylines: string[];
  /** Most reliable first. */
  dates: string[];
  /** Which of "hero" and "description" the site does not show inside the body, where a twin of it is then a part of the body. */
  apart: string[];
  templates: Template[];
  furniture: Furniture[];
}

export const NO_MODEL: SiteModel = {
  pages: 0,
  bodies: [],
  titles: [],
  heroes: [],
  names: [],
  bylines: [],
  dates: [],
  apart: [],
  templates: [],
  furniture: [],
};
