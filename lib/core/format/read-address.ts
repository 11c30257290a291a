import { encodeUrl, schemeOf, urlFault } from "./urls";
import { decodePercents } from "./decode-percents";

/** What someone wrote where an address belongs. `text` is the address with plain slips put right. */
export interface WrittenAddress {
  form:
    | "complete"
    /** `www.example.org/x` or `//example.org/x`. The text starts with `//`. */
    | "host"
    | "e-mail"
    | "from-root"
    /** It began with a placeholder for the site's address. The text is what follows that. */
    | "from-site"
    | "from-page"
    /** `mailto:`, `tel:`, `data:` and other schemes that a browser knows. */
    | "not-web"
    /** Words, template code, or a place that only the author's computer or the legacy system knew. */
    | "no-address";
  text: string;
}

const SITE_NAME = String.raw`(?:(?:site|base|blog|home|root|app|ghost|store|ccm:base|mtblog)[._: -]?(?:base_?)?(?:url|uri|root))`;
/** As Ghost, Jekyll, Hugo, Drupal, MODX, ASP.NET and others write it. Jekyll sites often write two in a row. */
const SITE_PLACEHOLDER = new RegExp(
  String.raw`^(?:(?:(?:__|[{[(<%$#][{[(<%$#@+.\s]{0,6})${SITE_NAME}(?:__|\s?[}\])>%$#]{1,3})){1,2}|~(?=/)|internal:(?=/)|base:)/?`,
  "i",
);
const TEMPLATE_CODE = /[<>"{}]|^\[|^%%|^__[A-Z_]+__|^\$|\[~|\[\[/;
const PRIVATE_SCHEME =
  /^(?:[a-z]|file|blob|cid|about|public|private|entity|internal|route|t3|webkit-fake-url|applewebdata|x-msg|denied|unsafe)$/;
/** What editors and scripts leave in a link that was never filled in. */
const FILLER =
  /^(?:undefined|null|none|nan|false|url|link|here|https?|www\.?|todo|tk|tbd|x{3,}|n\/a|[^\p{L}\p{N}/.]+)$/iu;
/** A name with spaces is an address only if it ends as a file does. */
const FILE_ENDING =
  /\.(?:[sx]?html?|php|aspx?|jsp|cfm|pdf|txt|rtf|csv|xml|zip|(?:doc|xls|pp[st])x?|od[pst]|jpe?g|png|gif|svg|webp|bmp|tiff?|swf|flv|mp[34g]|m4[av]|og[gv]|wav|wm[av]|mov|avi|webm)$/i;
const E_MAIL = /^[^\s@/]+@[^\s@/]+\.(?!(?:png|jpe?g|gif|svg|webp|avif|html?|pdf)$)[a-z]{2,}$/i;

/** No file's name ends so. */
const DOMAINS =
  "com|org|net|edu|gov|info|biz|io|co|tv|fm|me|ly|be|gl|eu|pt|br|fr|es|de|uk|it|nl|ch|at|se|no|dk|fi|ie|cz|gr|ru|jp|cn|kr|in|au|nz|ca|us|mx|ar|cl|za";
/** These also end the names of files, so they count only before a slash. */
const DOMAINS_BEFORE_SLASH = "pl|cc|ai|rs|sh|to|is|hu|ro|tr|ua|int|dev|app|news|blog";
const BARE_HOST = new RegExp(
  String.raw`^(?![^/]*\.(?:html?|php)\.)(?:(?:www\d?\.[^/?#\s.]+\.[^/?#\s]+|[a-z\d][a-z\d.-]*\.(?:${DOMAINS})(?::\d+)?)(?:[/?#]|$)|[a-z\d][a-z\d.-]*\.(?:${DOMAINS_BEFORE_SLASH})/)`,
  "i",
);

/** Slips after which only one address can have been meant. */
function withoutSlips(written: string): string {
  const text = written
    .trim()
    .replace(/^["'“”‘’″]+(https?:\/\/[^\s"“”″]+?)["'“”‘’″]+$/i, "$1")
    .replace(/^(?:%20)+(?=https?:)/i, "")
    .replaceAll("\\/", "/")
    .replace(/^https?:\/\/(?=https?:?\/\/)/i, "")
    .replace(/^(https?)(?:;?\/\/|:\\\\)/i, "$1://");
  if (/^https?%3A%2F%2F/i.test(text)) return decodePercents(text);
  // An editor encodes the braces of a placeholder.
  return text.replace(/^(?:%7B|%5B)[^/]*/i, decodePercents);
}

function formOfAbsolute(text: string, scheme: string): WrittenAddress["form"] {
  if (scheme === "http" || scheme === "https") return urlFault(encodeUrl(text)) ? "no-address" : "complete";
  const isSentence = /^[^:]*:\s/.test(text) && !/^(?:mailto|tel|javascript)$/.test(scheme);
  return isSentence || PRIVATE_SCHEME.test(scheme) ? "no-address" : "not-web";
}

export function readAddress(written: string): WrittenAddress {
  const whole = withoutSlips(written);
  const placeholder = SITE_PLACEHOLDER.exec(whole)?.[0] ?? "";
  const scheme = placeholder ? undefined : schemeOf(whole);
  if (scheme) return { form: formOfAbsolute(whole, scheme), text: whole };

  const rest = whole.slice(placeholder.length);
  const path = /^[^?#]*/.exec(rest)?.[0] ?? "";
  if (TEMPLATE_CODE.test(decodePercents(path)) || rest.startsWith("\\\\"))
    return { form: "no-address", text: whole };
  // Browsers read a backslash in a path as a slash.
  const text = path.replaceAll("\\", "/") + rest.slice(path.length);
  if (placeholder) return { form: "from-site", text: text.replace(/^\/+/, "") };
  if (/^\/\/[^/]/.test(text)) return { form: "host", text };
  if (text.startsWith("/")) return { form: "from-root", text };
  if (E_MAIL.test(path)) return { form: "e-mail", text };
  if (BARE_HOST.test(text)) return { form: "host", text: `//${text}` };
  const isWords = /\s|%20/.test(path) && !FILE_ENDING.test(path) && !/^\.\.?\/|\/$/.test(path);
  const isNone = text === "" || isWords || FILLER.test(text) || /:\/\//.test(path);
  return { form: isNone ? "no-address" : "from-page", text };
}
