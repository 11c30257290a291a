import { BLOCK, TABLE_PARTS, UNSEEN, VOID } from "@/lib/core/html/elements";

const INLINE =
  "a abbr acronym audio b bdi bdo big blink body button canvas cite code del dfn em font head html i ins kbd label " +
  "mark marquee nobr noscript object option picture q s samp select small span strike strong sub sup svg textarea time tt u var video";

const TAGS = new Set([...INLINE.split(" "), ...BLOCK, ...TABLE_PARTS, ...UNSEEN, ...VOID]);

/** Tells a tag from a word or an address that someone put in angle brackets. Word writes `o:p` and its like. */
export const isHtmlTag = (name: string): boolean =>
  TAGS.has(name.toLowerCase()) || /^(o|w|v|st1):\w+$/i.test(name);
