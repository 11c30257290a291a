const LISTINGS = "code|sourcecode|source|cc|cci|pre|php|css|html|xml|js|javascript|python|ruby|bash|sql|java";
const LISTING_MARKER = new RegExp(`\\[(/?)(${LISTINGS})(?:[ =][^\\][]{0,200})?\\]`, "gi");
const PLAYER =
  /tube|vimeo|motion|video|audio|player|embed|sound|spotify|iframe|slideshare|scribd|podcast|flv|mp3|tweet|gist/i;
const KNOWN = /^(?:gallery|caption|slideshow|playlist|more|clear|divider|hr|br|toc)$/i;

export const BRACKETS = /\[(\/?)([a-z][\w-]*)([\s=:/][^\][]{0,2000})?\]/gi;

/** Joomla writes a player as `{youtube}ID{/youtube}`. */
export const BRACES = /\{([a-z]\w{2,30})\}([^{}\s]{1,200})\{\/\1\}/gi;

export interface Code {
  /** For a player: where it comes from. */
  player?: string[];
  caption?: string;
}

/** Legacy sites turned codes in square brackets into something else, so readers never saw them as words. */
export class BracketCodes {
  private readonly closed: Set<string>;
  private listing: string | undefined;

  /** `markup` is all that will be read, since a code may close in a later block. */
  constructor(markup: readonly string[]) {
    const closers = markup.flatMap((html) => html.match(/\[\/[a-z][\w-]*\]/gi) ?? []);
    this.closed = new Set(closers.map((closer) => closer.slice(2, -1).toLowerCase()));
  }

  /** What a match of `BRACKETS` stands for, or nothing if it is a writer's own remark, such as "[laughs]". */
  read([, closes, name = "", rest = ""]: RegExpMatchArray): Code | undefined {
    if (closes) return {};
    const argument = rest.replace(/^[\s=:]+|[\s/]+$/g, "");
    const technical = /=|\/\//.test(rest) || /[_-]/.test(name) || this.closed.has(name.toLowerCase());
    if (PLAYER.test(name) && (technical || /^(?=.*(?:\d|[a-z][A-Z]))\S+$/.test(argument))) {
      return argument && /\w{5}/.test(argument)
        ? { player: argument.split(/["'“”\s]+/).filter(Boolean) }
        : {};
    }
    if (!technical && !(KNOWN.test(name) && !argument)) return undefined;
    return { caption: /\bcaption=["“]([^"”]*)/.exec(rest)?.[1] };
  }

  /** Tags inside a code listing were shown as they are written. Call it for each block, in order. */
  escapeListings(html: string): string {
    if (this.closed.size === 0) return html;
    let [result, from] = ["", 0];
    const copyUpTo = (end: number): void => {
      const text = html.slice(from, end);
      result += this.listing ? text.replace(/<(?!\/?(?:br|p|pre|code)\s*\/?>)/gi, "&lt;") : text;
      from = end;
    };
    for (const { 1: closes, 2: written = "", index } of html.matchAll(LISTING_MARKER)) {
      const name = written.toLowerCase();
      copyUpTo(index);
      if (closes && name === this.listing) this.listing = undefined;
      else if (!closes && this.closed.has(name)) this.listing ??= name;
    }
    copyUpTo(html.length);
    return result;
  }
}
