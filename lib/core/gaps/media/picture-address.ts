import {
  elementsIn,
  firstValueOf,
  pixels,
  valueOf,
  type Parsed,
} from "@/lib/core/gaps/markup/element-content";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { decodePercents } from "@/lib/core/format/decode-percents";

/** Where lazy loaders and editors keep the real address, best first. */
const KNOWN_ATTRIBUTES = "data-src data-lazy-src data-original data-lazy data-echo data-image".split(" ");
/** Any other loader's attribute. `data-mce-src` and its like only repeat what an editor once saw. */
const OTHER_ATTRIBUTE = /^(?!data-(?:mce|cke|pin|blogger))(?:data-.*|original|file|lazy.*|[a-z]+-?src)$/;
const SOURCE_SETS = ["data-srcset", "data-lazy-srcset", "data-original-set", "srcset"];

export const PICTURE_FILE = /\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?)(?:[?#].*)?$/i;
const STAND_IN =
  /^data:|^about:|^#?$|(?:^|[/_.-])(?:blank|spacer|clear|pixel|trans(?:parent)?|1x1|gr[ae]y|dummy|empty|place-?holder|lazy(?:-?load)?|load(?:ing|er)|spinner)(?:[_.-][\w.-]*)?\.(?:gif|png|svg)(?:\?|$)/i;

export function fileNameOf(address: string): string {
  const path = address.replace(/[?#].*/s, "");
  const name = path.slice(path.lastIndexOf("/") + 1).slice(-255);
  return decodePercents(name);
}

/** Without the size that WordPress and others add to the name of a reduced copy. */
export const unreduced = (address: string): string => address.replace(/-\d+x\d+(?=\.\w+(?:\?|$))/, "");

interface Candidate {
  address: string;
  /** In pixels, where the set gives widths and not densities. */
  width?: number;
  rank: number;
}

/** An address may hold commas, so only one that ends it or follows its size separates two candidates. */
function candidatesIn(set: string): Candidate[] {
  return [...set.matchAll(/[\s,]*([^\s,]\S*?)(?:,+(?=\s|$)|\s+([\d.]+)([wx])\s*(?:,|$)|\s*$)/g)].map(
    ([, address = "", size = "1", unit]) => ({
      address,
      width: unit === "w" ? Number(size) : undefined,
      rank: Number(size),
    }),
  );
}

function largestOf(element: HtmlElement): Candidate | undefined {
  const candidates = SOURCE_SETS.flatMap((name) => candidatesIn(valueOf(element, name).slice(0, 5000)));
  return candidates.filter(({ address }) => !STAND_IN.test(address)).sort((a, b) => b.rank - a.rank)[0];
}

/** The address that a lazy loader would have put in `src`. */
export function lazyAddress(image: HtmlElement): string {
  const known = KNOWN_ATTRIBUTES.map((name) => valueOf(image, name)).find(
    (value) => /[./]/.test(value) && !STAND_IN.test(value),
  );
  if (known || !STAND_IN.test(valueOf(image, "src"))) return known ?? "";
  const other = image.attributes.find(
    ({ name, value }) =>
      OTHER_ATTRIBUTE.test(name) && PICTURE_FILE.test(value) && !/\s/.test(value) && !STAND_IN.test(value),
  );
  return other?.value ?? "";
}

function fromSources({ parent }: HtmlElement, parsed: Parsed): string | undefined {
  if (parent?.name !== "picture") return;
  const sources = elementsIn(parent, parsed).filter(({ name }) => name === "source");
  return sources.flatMap((source) => largestOf(source) ?? []).sort((a, b) => b.rank - a.rank)[0]?.address;
}

/** The address of the best copy that the image names, as written. It is a stand-in's only if there is no other. */
export function pictureAddress(image: HtmlElement, parsed: Parsed): string {
  const shown = lazyAddress(image) || firstValueOf(image, ["src", "xlink:href"]);
  const largest = largestOf(image);
  if (STAND_IN.test(shown)) return largest?.address ?? fromSources(image, parsed) ?? shown;
  if (!largest || unreduced(largest.address) === shown) return shown;
  const isLarger = largest.width ? largest.width > (pixels(image, "width") ?? 0) : largest.rank > 1;
  return isLarger ? largest.address : shown;
}

export const isStandIn = (address: string): boolean => STAND_IN.test(address);

/** Pages about a picture, whose address ends like the picture's own. */
const PAGE_ABOUT =
  /\/wiki\/|\/blob\/|[/=](?:File|Image|Datei|Fichier|Ficheiro|Archivo)(?::|%3A)|dropbox\.com\/s/i;

/** The picture that a link leads to, if it leads to one and not to a page. */
export function linkedPicture(url: string): string | undefined {
  // Blogger's "-h" wraps the picture in a page.
  if (
    /(?:blogspot|googleusercontent|ggpht|blogger)\.com\/.*(?:\/s\d+(?:-h)?\/|=s\d+$)|googleusercontent\.com\/img\//.test(
      url,
    )
  )
    return url.replace(/(\/s\d+)-h\//, "$1/");
  return PICTURE_FILE.test(url.replace(/[?#].*/s, "")) && !PAGE_ABOUT.test(url) ? url : undefined;
}
