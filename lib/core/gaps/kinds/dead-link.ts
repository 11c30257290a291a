import { escapeAttribute } from "entities/escape";
import { resolveAddress } from "@/lib/core/fixes/resolve-address";
import { standsAlone, textIn, valueOf, type Parsed } from "@/lib/core/gaps/markup/element-content";
import { hole, tagged } from "@/lib/core/gaps/markup/pieces";
import { anchorsLeftBy, unwrapElement } from "@/lib/core/gaps/markup/write-element";
import { scriptedAddress } from "@/lib/core/gaps/media/image-draft";
import { attributeOf, type HtmlElement } from "@/lib/core/html/inventory";
import { DROP, mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";

const TEXT = "/content/body/0/html";
const TITLES = { control: "Links that print, close or go back", other: "Links that lead nowhere" };

function isDead(link: HtmlElement): boolean {
  const href = attributeOf(link, "href");
  if (href?.startsWith("http")) return /^https?:\/\/$/.test(href);
  if (href === undefined) return !attributeOf(link, "name") && !attributeOf(link, "id");
  // Browsers skip spaces and control characters in a scheme.
  return /^(?:#?$|(?:java|vb)script:|about:blank)/i.test(href.replace(/[^!-\uffff]/g, ""));
}

/** A line of its own that only worked the browser, such as "Print this page". */
function isControl(link: HtmlElement, parsed: Parsed): boolean {
  const script = `${valueOf(link, "href")} ${valueOf(link, "onclick")}`;
  const works = /print|history\.|close\w*\(|bookmark|favorite|scroll/i.test(script) && !scriptedAddress(link);
  return works && textIn(link, parsed).length <= 40 && standsAlone(link, parsed.html);
}

const toAddress: Mapping<"element"> = {
  target: { to: "address", label: "the page that it opened, or plain words" },
  effect:
    "If its script opened a page, it becomes a link to that page. Otherwise the link goes and its words stay.",
  declares: [],
  convert: {
    element(site) {
      const { node, element, inner, rewriting } = site;
      const { url } = resolveAddress(scriptedAddress(element), rewriting.bases);
      if (!url) return unwrapElement(site);
      return [...anchorsLeftBy(node, rewriting), ...tagged("a", inner(), ` href="${escapeAttribute(url)}"`)];
    },
  },
};

export const deadLink: GapDefinition<"element"> = {
  id: "dead-link",
  title: "Links that lead nowhere",
  help: "These links have no address, or ran a script of the legacy site. On the new site they would look like links and do nothing.",
  good: [{ title: "A link to a footnote", set: { [TEXT]: 'Fares rise.<a href="#note">1</a>' } }],
  bad: [
    {
      title: "An empty address",
      set: { [TEXT]: 'See <a href="">the fares</a>.' },
      at: TEXT,
      cause: "dead-link",
    },
    {
      title: "A link that printed the page",
      set: { [TEXT]: '<a href="javascript:window.print()">Print</a>' },
      at: TEXT,
      also: ["script-in-markup"],
      cause: "dead-link:control",
    },
  ],
  narrows: true,
  seesAllowed: true,
  find: {
    element(element, markup) {
      if (element.name !== "a" || markup.context === "title" || !isDead(element)) return;
      return isControl(element, markup)
        ? { key: "control", title: TITLES.control }
        : { key: "", title: TITLES.other };
    },
  },
  describe: () => "a link with no address to follow. On the new site it would do nothing.",
  mappings: () => [toAddress],
  drop: (key) =>
    key === "control"
      ? {
          effect: "The link is left out, with its words.",
          declares: ["words-lost"],
          convert: { element: () => [hole("line")] },
        }
      : { effect: "The link goes, and its words stay.", declares: [], convert: { element: unwrapElement } },
  recommend: (key) => (key === "control" ? DROP : mapTo("address")),
};
