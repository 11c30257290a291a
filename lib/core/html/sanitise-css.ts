import { tokenize, TokenType, type CSSToken } from "@csstools/css-tokenizer";
import { mediaSource, type UrlRules } from "./sanitise-url";

export interface SafeCss {
  css: string;
  /** Hosts that it names and that are not allowed. */
  refusedHosts: string[];
  /** How many addresses it has that lead nowhere, such as relative ones. */
  unresolved: number;
}

/** A string that stands directly within one of these is an address. */
const TAKES_URL = /^(url|src|image|(-webkit-)?image-set)$/i;
export const NOTHING = "data:,";

export const quoted = (text: string): string =>
  `"${text.replace(/["\\<\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

const isBlank = ([type]: CSSToken): boolean => type === TokenType.Whitespace || type === TokenType.Comment;

/** The name of a namespace looks like an address, but nothing is loaded from it. */
const NAMESPACE = /^http:\/\/www\.w3\.org\/(1999\/(xhtml|xlink)|2000\/svg)$/;

/**
 * Replaces every address in CSS. `imported` is true for that of an `@import`.
 * It works on tokens, as the browser does, so that escapes such as `\75rl(` hide nothing.
 */
export function rewriteCss(source: string, replace: (url: string, imported: boolean) => string): string {
  // For each open bracket, whether it takes addresses.
  const brackets: boolean[] = [];
  // The at-rule whose address comes next.
  let rule = "";
  const address = (url: string): string =>
    quoted(rule === "namespace" && NAMESPACE.test(url) ? url : replace(url, rule === "import"));

  let css = "";
  for (const token of tokenize({ css: source })) {
    const takesUrl = brackets.at(-1) === true;
    if (token[0] === TokenType.URL) css += `url(${address(token[4].value)})`;
    else if (token[0] === TokenType.BadURL) css += `url(${quoted(NOTHING)})`;
    else if (token[0] === TokenType.String && (takesUrl || rule === "import")) css += address(token[4].value);
    // A variable could bring in an address that was written as a plain string elsewhere.
    else if (
      token[0] === TokenType.Function &&
      takesUrl &&
      /^(var|attr|env|if|--.*)$/i.test(token[4].value)
    ) {
      css += "refused(";
    } else css += token[1];

    if (token[0] === TokenType.Function) brackets.push(TAKES_URL.test(token[4].value));
    else if (token[0] === TokenType.OpenParen) brackets.push(false);
    else if (token[0] === TokenType.CloseParen) brackets.pop();
    if (token[0] === TokenType.AtKeyword) rule = token[4].value.toLowerCase();
    else if (!isBlank(token) && token[0] !== TokenType.Function && token[0] !== TokenType.Ident) rule = "";
  }
  return css;
}

/** A stylesheet or a `style` attribute in which every address that may not be loaded leads nowhere. */
export function sanitiseCss(source: string, rules: UrlRules): SafeCss {
  const refusedHosts = new Set<string>();
  let unresolved = 0;
  const css = rewriteCss(source, (url) => {
    if (url.startsWith("#")) return url;
    const found = mediaSource(url, rules);
    if ("src" in found) return found.src;
    if (found.refused === "host") refusedHosts.add(found.host);
    else if (url !== NOTHING) unresolved++;
    return NOTHING;
  });
  return { css, refusedHosts: [...refusedHosts].sort(), unresolved };
}
