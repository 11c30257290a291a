import { decodeHTML } from "entities/decode";
import { basesOf } from "@/lib/core/fixes/resolve-address";
import type { Markup } from "@/lib/core/gaps/markup/claims";
import { hasWords, standsAlone, valueOf } from "@/lib/core/gaps/markup/element-content";
import { isLiteral } from "@/lib/core/gaps/markup/find-shortcodes";
import { draftOf, INFOGRAPHIC } from "@/lib/core/gaps/markup/medium-draft";
import { hole, medium } from "@/lib/core/gaps/markup/pieces";
import { verbatim } from "@/lib/core/gaps/markup/write-element";
import { PLUG_INS, plugInPlayer, quotedPlayer, widgetPlayer } from "@/lib/core/gaps/media/find-player";
import { playerAt, playerById, type Player } from "@/lib/core/gaps/media/known-hosts";
import { AS_LINK, playerPieces, VIDEO } from "@/lib/core/gaps/media/player-pieces";
import { names } from "@/lib/core/html/elements";
import { enclosing, type HtmlElement, type HtmlText } from "@/lib/core/html/inventory";
import { mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";
import { PLAYER_EFFECTS } from "./shared-conversions";

const UNKNOWN =
  "It does not say where its video or sound is. See it on the legacy site, then put the address in the text or edit it out.";
const TEXT = "/content/body/0/html";
const LINK = names("a");

const KINDS = {
  flash: {
    title: "Flash players whose video or sound can still be had",
    one: "a Flash player, which no browser plays any more",
  },
  script: {
    title: "Players that a script wrote into the page",
    one: "a script that wrote a player into the page",
  },
  widget: {
    title: "Embeds made of data attributes",
    one: "an element that a script of the legacy site turned into an embed",
  },
  address: {
    title: "Players written as an address or a tag",
    one: "an address or tag that the legacy site turned into a player",
  },
};
const cause = (key: keyof typeof KINDS) => ({ key, title: KINDS[key].title });

/** An address that starts a word, or the tag of a Joomla, Jekyll or Hugo plug-in. */
const WRITTEN =
  /http(?<![^\s>;\]]http)(?:s|v|vh)?:\/\/[^\s<>[]+|\{(?:(youtube|vimeo|dailymotion|soundcloud|(?:mp[34]|flv|swf|wmv|mov)(?:remote)?|audio|video)[^{}]{0,80}\}([^{}<\s|]{1,300})[^{}<]{0,80}\{\/\1\}|(?:%|\{&lt;)\s*(youtube|vimeo|gist)\s+["']?([\w:/.?=-]+)[^{}]{0,80}(?:%|&gt;\})\})/g;

function writtenPlayer(written: string, isEmbedBlock: boolean): Player | undefined {
  const [match] = written.matchAll(WRITTEN);
  const [name, value = written] = match?.slice(1).filter(Boolean) ?? [];
  const address = decodeHTML(value)
    .trim()
    .replace(/^httpvh?:/, "https:");
  const known = playerAt(address) ?? (name ? playerById(name, address) : undefined);
  return (
    known ?? (isEmbedBlock && !name && URL.canParse(address) ? { kind: "page", url: address } : undefined)
  );
}

const isInEmbedBlock = (text: HtmlText | undefined): boolean =>
  Boolean(text?.parent && valueOf(text.parent, "class").includes("wp-block-embed"));

/** Instagram's own code is a mock-up of the post in nested boxes, which only its script can make sense of. */
const isInstagram = (element: HtmlElement): boolean =>
  element.name === "blockquote" && valueOf(element, "class").includes("instagram-media");

const codeOf = ({ innerStart, innerEnd }: HtmlElement, { html }: Markup): string =>
  html.slice(innerStart, innerEnd);

const writesPlayer = (script: HtmlElement, markup: Markup): boolean =>
  /swfobject|AC_FL_RunContent|jwplayer\(|flowplayer\(|AudioPlayer\.embed|shockwave-flash/i.test(
    codeOf(script, markup),
  );

function playerIn(element: HtmlElement, markup: Markup): Player | undefined {
  const bases = basesOf(markup.article.document, markup.policy);
  if (element.name === "script") return quotedPlayer(codeOf(element, markup), bases);
  return PLUG_INS.has(element.name)
    ? plugInPlayer(element, markup, bases)
    : widgetPlayer(element, markup, bases);
}

const mayBeWidget = ({ name, attributes }: HtmlElement): boolean =>
  attributes.length > 0 &&
  name !== "a" &&
  attributes.some((each) => /^(?:data-|url$|href$|videoid$|src$)/.test(each.name));

const toPlayer = (target: typeof VIDEO): Mapping<"element" | "text"> => ({
  target,
  effect: PLAYER_EFFECTS[target.to] ?? "",
  declares: target === AS_LINK ? ["player-lost", "words-added"] : [],
  convert: {
    element({ element, to, rewriting, refuse }) {
      if (isInstagram(element)) {
        const html = `${verbatim(element, rewriting.html).html}<script async src="https://www.instagram.com/embed.js"></script>`;
        return [medium(draftOf("infographic", { html }))];
      }
      const player = playerIn(element, rewriting);
      return player ? playerPieces(player, to, rewriting, element) : refuse(UNKNOWN);
    },
    text({ written, gap, to, rewriting, refuse }) {
      const player = writtenPlayer(written, isInEmbedBlock(gap.text));
      return player ? playerPieces(player, to, rewriting) : refuse(UNKNOWN);
    },
  },
});

const bad = (key: keyof typeof KINDS, html: string) => ({
  title: KINDS[key].title,
  set: { [TEXT]: html },
  at: TEXT,
  cause: `player:${key}`,
});

export const player: GapDefinition<"element" | "text"> = {
  id: "player",
  title: "Players that need the legacy site",
  help: "These played only with Flash, or with a script or plug-in of the legacy site. Each names a video, a recording or a post that still exists, so Galley can make the player that its host offers today.",
  good: [
    { title: "An address in a sentence", set: { [TEXT]: "It is at https://vimeo.com/7654321 for a week." } },
    {
      title: "A link to a video",
      set: { [TEXT]: '<a href="https://vimeo.com/7654321">https://vimeo.com/7654321</a>' },
    },
  ],
  bad: [
    bad(
      "flash",
      '<embed src="http://vimeo.com/moogaloop.swf?clip_id=7654321" type="application/x-shockwave-flash">',
    ),
    bad("widget", '<div class="fb-video" data-href="https://www.facebook.com/harbour/videos/12"></div>'),
    bad("address", "https://vimeo.com/7654321"),
  ],
  narrows: true,
  sealed: true,
  seesAllowed: true,
  find: {
    element(element, markup) {
      // Words in an object are for those without Flash, unless its end tag is missing and they are the story.
      if (element.name === "object" && element.innerEnd === element.end && hasWords(element, markup)) return;
      if (PLUG_INS.has(element.name)) return playerIn(element, markup) && cause("flash");
      if (element.name === "script") return writesPlayer(element, markup) ? cause("script") : undefined;
      if (isInstagram(element)) return markup.context === "body" ? cause("widget") : undefined;
      return mayBeWidget(element) ? playerIn(element, markup) && cause("widget") : undefined;
    },
    text: {
      pattern: WRITTEN,
      claim({ 0: written, index }, text, { html, context }) {
        const start = text.start + index;
        if (context !== "body" || isLiteral(text) || enclosing(text, LINK)) return;
        // A tag is never prose, so one that names nothing known is a question for a person.
        if (written.startsWith("{")) return cause("address");
        const isPlayer = standsAlone({ start, end: start + written.length }, html);
        return isPlayer && writtenPlayer(written, isInEmbedBlock(text)) ? cause("address") : undefined;
      },
    },
  },
  describe: ({ key }) => `${KINDS[key as keyof typeof KINDS].one}. On the new site it would not play.`,
  mappings: () => [INFOGRAPHIC, VIDEO, AS_LINK].map(toPlayer),
  drop: {
    effect: "The player is left out, with its address.",
    declares: ["player-lost", "words-lost", "link-lost"],
    convert: { element: () => [hole("space")], text: () => [hole("space")] },
  },
  recommend: () => mapTo(INFOGRAPHIC.to),
};
