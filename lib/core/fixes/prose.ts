import { names, UNSEEN } from "@/lib/core/html/elements";
import { enclosing, type HtmlText, type Inventory } from "@/lib/core/html/inventory";

/** What stands in these is code, in which an escape or a tag is shown on purpose. */
export const VERBATIM = new Set([...UNSEEN, ...names("code pre tt kbd samp var textarea xmp listing")]);

/** The stretches of text that are not code. */
export const proseOf = ({ texts }: Inventory): HtmlText[] =>
  texts.filter((text) => !enclosing(text, VERBATIM));

const CODE_WORDS =
  /(?<![\p{L}/.=_-])(?:x?html\d?|xml|rdfa?|css|php|json|sql|la?tex|javascript|unicode|markup|tags?|entit(?:y|ies)|(?:un)?escap(?:es?|ed|ing)|backslash(?:es)?|regexp?s?|regular expressions?|syntax|snippets?|(?:source|embed|this|following|sample) code|(?:string|character) literals?|balises?|etiquetas?)(?![\p{L}=])/iu;

/** Whether the text is about code, so that what looks like damage in it may be an example. */
export const talksOfCode = (text: string): boolean => CODE_WORDS.test(text);
