import { decodeHTMLAttribute } from "entities/decode";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { decodePercents } from "@/lib/core/format/decode-percents";

const FRAGMENT = /href\s*=\s*(?:"[^"#]*#([^"]+)|'[^'#]*#([^']+)|[^\s"'#>]*#([^\s>]+))/gi;
const SCRIPT = /(?:\son[a-z]+\s*=|javascript:|data-(?:bs-)?target\s*=|aria-controls\s*=)([^<>]{0,500})/gi;
const CLOSER = /\[\/([a-z][\w-]{2,39})\]/gi;

function spellings(fragment: string): string[] {
  const name = decodeHTMLAttribute(fragment);
  return [name, decodePercents(name)];
}

/** What a gap in one string needs to know of the rest of the article. Each answer is worked out when first asked for. */
export class Surroundings {
  private fragments: Set<string> | undefined;
  private scriptWords: Set<string> | undefined;
  private closers: Set<string> | undefined;

  constructor(readonly document: JsonObject) {}

  /** Whether a link in the article points at this `id` or `name`. */
  linksTo(anchor: string): boolean {
    this.fragments ??= new Set(this.matches(FRAGMENT).flatMap(spellings));
    return this.fragments.has(anchor);
  }

  /** Whether a link or a button in the article names this `id`, as one that opens a hidden box does. */
  opens(id: string): boolean {
    this.scriptWords ??= new Set(this.matches(SCRIPT).flatMap((script) => script.match(/[\w-]+/g) ?? []));
    return this.scriptWords.has(id) || this.linksTo(id);
  }

  /** Whether the article has the closing marker of this shortcode, perhaps in another block. */
  closes(name: string): boolean {
    this.closers ??= new Set(this.matches(CLOSER).map((closer) => closer.toLowerCase()));
    return this.closers.has(name);
  }

  private matches(pattern: RegExp): string[] {
    const { description, body } = asObject(this.document.content);
    return [description, ...asList(body).map((block) => asObject(block).html)].flatMap((html) =>
      [...asText(html).matchAll(pattern)].map((match) => match.slice(1).join("")),
    );
  }
}
