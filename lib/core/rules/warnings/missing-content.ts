import { offerToAccept } from "@/lib/core/fixes/accept";
import { VERBATIM } from "@/lib/core/fixes/prose";
import { showValue } from "@/lib/core/fixes/show-value";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

const TOKENS = [
  {
    key: "reusable-block",
    noun: "a piece of text that was stored elsewhere",
    pattern: /<!--\s*wp:(?:block|pattern|(?!jetpack\/)[a-z-]+\/[a-z-]+)\s+\{[^>]{0,5000}\}\s*\/-->/g,
  },
  {
    key: "media-token",
    noun: "a picture or another item",
    pattern:
      /\[\[\s*\{\s*(?:"|&quot;|“)\w+|\[\[(?:nid|fid|asset|File|Image):[^\]]|\[(?:img_assist\||(?:inline|node|scald|asset|swf)[:=|]\S)|<drupal-(?:media|entity)\b|(?:<|&lt;)\?UMBRACO_MACRO|<txp:(?:image|thumbnail)|<cms:|\{\{(?:widget|block|media) \w+=|\{(?:mosimage|gallery|phocagallery|joomgallery)[\s}]/g,
  },
  {
    key: "failed-value",
    noun: "a value that failed to export",
    pattern:
      /^\s*(?:\[object Object\]|Array|undefined|NULL|null|System\.[\w.]+(?:\[\])?|(?:ARRAY|HASH)\(0x\w+\))\s*$/g,
  },
];

const isCustom = ({ name }: HtmlElement): boolean => name.length > 4 && /[-:]/.test(name);

function mayHoldToken({ value, inventory }: HtmlEntry): boolean {
  if (value.length < 40 || value.includes("{") || value.includes("[")) return true;
  return inventory.elements.some(isCustom) || (value.includes("_") && value.includes("_MACRO"));
}

export const missingContent: Rule = {
  id: "missing-content",
  level: "warning",
  title: "Placeholder in place of content",
  help: "The legacy site put a text, a picture or a module in place of this placeholder when it showed the page. The export has only the placeholder. Settling a gap does not clear this warning, because taking the placeholder out would hide the loss.",
  outlastsResolutions: true,
  good: [
    {
      title: "A block that has its content",
      policy: { resolutions: { "leftover:comment": { action: "drop" } } },
      set: { [at]: "<!-- wp:paragraph -->We sail.<!-- /wp:paragraph -->" },
    },
    { title: "Code", set: { [at]: '<code>[[{"fid":"4"}]]</code>' } },
    { title: "Editorial brackets", set: { [at]: "Array of boats [[sic]] [image: the quay]" } },
  ],
  bad: [
    {
      title: "A reusable block of WordPress",
      also: ["leftover"],
      set: { [at]: 'See: <!-- wp:block {"ref":7} /-->' },
      at,
      cause: "missing-content:reusable-block",
    },
    { title: "A medium in Drupal", set: { [at]: '[[{"fid":"4","view_mode":"full"}]]' }, at },
    { title: "A picture in Joomla", set: { [at]: "{mosimage}" }, at },
    { title: "What PHP writes for a list", set: { [at]: "Array" }, at },
  ],
  check(context, report) {
    for (const entry of context.html) {
      const { path, value, inventory } = entry;
      if (!mayHoldToken(entry)) continue;
      const code = inventory.elements.filter(({ name }) => VERBATIM.has(name));
      for (const { key, noun, pattern } of TOKENS) {
        if (value.search(pattern) < 0 || isCodeSample(entry, context.html)) continue;
        const token = [...value.matchAll(pattern)].find(
          ({ index }) => !code.some(({ start, end }) => start <= index && index < end),
        );
        if (!token) continue;
        report({
          path,
          cause: { key, title: `Placeholder for ${noun}` },
          sample: value.slice(token.index),
          message: `${capital(fieldName(entry))} has only a placeholder for ${noun}: ${quote(value.slice(token.index))}. What readers saw there is not in the export. Have it exported again, or edit the text.`,
          fixes: [offerToAccept("Nothing is missing", path, showValue(value))],
        });
      }
    }
  },
};
