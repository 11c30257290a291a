const BLOCK =
  "address|article|aside|blockquote|caption|center|col|colgroup|dd|details|div|dl|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|legend|li|main|nav|ol|p|pre|section|summary|table|tbody|td|tfoot|th|thead|tr|ul";
const IS_BLOCK = new RegExp(`^(?:${BLOCK})$`);
const ENDS_WITH_BLOCK = new RegExp(`</?(?:${BLOCK}|br)\\b[^<>]{0,500}>$`, "i");
const STARTS_WITH_BLOCK = new RegExp(`^</?(?:${BLOCK})\\b`, "i");
const TAG = /<(\/?)([a-z][\w:-]*)(?![\w:-])[^<>]*>/gi;
/** White space inside these is not the writer's paragraphs. */
const VERBATIM =
  /<!--|<(pre|script|style|textarea|svg|math|object|iframe|video|audio|select)\b[^<>]*>|\[(code|sourcecode|cc|php|caption|wp_caption)\b[^\][]*\]/gi;
/** They stand for a line end and a `<` that must be left alone. The reader has removed them from the text. */
const [KEPT_LINE, KEPT_BRACKET] = ["\u0001", "\u0002"];
const DEEPEST = 20;

function mask(html: string): string {
  const lower = html.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const unclosed = new Set<string>();
  let [result, from] = ["", 0];
  for (const { 0: opener, 1: tag, 2: code, index } of html.matchAll(VERBATIM)) {
    const closer = (tag ? `</${tag}` : code ? `[/${code}]` : "-->").toLowerCase();
    if (index < from || unclosed.has(closer)) continue;
    const start = index + opener.length;
    const end = lower.indexOf(closer, start);
    if (end < 0) unclosed.add(closer);
    else {
      result +=
        html.slice(from, start) +
        html.slice(start, end).replaceAll("\n", KEPT_LINE).replaceAll("<", KEPT_BRACKET);
      from = end;
    }
  }
  return (result + html.slice(from)).replace(TAG, (tag) => tag.replaceAll("\n", " "));
}

const unmask = (html: string): string => html.replaceAll(KEPT_LINE, "\n").replaceAll(KEPT_BRACKET, "<");

interface Opening {
  name: string;
  start: number;
  innerStart: number;
  /** Both are absent if nothing closes it. */
  innerEnd?: number;
  end?: number;
}

function openingsOf(html: string): Opening[] {
  const openings: Opening[] = [];
  const open = new Map<string, Opening[]>();
  for (const { 0: tag, 1: closes, 2: written = "", index } of html.matchAll(TAG)) {
    const name = written.toLowerCase();
    const stack = open.get(name) ?? [];
    open.set(name, stack);
    if (closes) Object.assign(stack.pop() ?? {}, { innerEnd: index, end: index + tag.length });
    else {
      const opening = { name, start: index, innerStart: index + tag.length };
      openings.push(opening);
      stack.push(opening);
    }
  }
  return openings;
}

/** A run of text, or a block element with its tags apart from its content. */
export interface Paragraph {
  html: string;
  element?: { name: string; open: string; inner: string };
}

/** Line ends become breaks, except beside a tag that starts a line by itself. */
function withBreaks(text: string, addBreaks: boolean): string {
  const lines = text.split("\n").map((line) => line.trim());
  let [result = "", blank] = [lines.shift(), false];
  let previous = result;
  for (const line of lines) {
    if (!line) blank = true;
    else {
      const plain =
        !addBreaks || !previous || ENDS_WITH_BLOCK.test(previous.slice(-520)) || STARTS_WITH_BLOCK.test(line);
      result += `${plain ? "\n" : blank ? "<br><br>" : "<br>"}${line}`;
      [previous, blank] = [line, false];
    }
  }
  return result.trim();
}

function split(html: string, addBreaks: boolean, depth: number): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let [run, from] = ["", 0];
  function endRun(): void {
    for (const piece of addBreaks ? run.split(/\n[^\S\n]*\n/) : [run]) {
      if (piece.trim()) paragraphs.push({ html: withBreaks(piece, addBreaks) });
    }
    run = "";
  }
  for (const { name, start, innerStart, innerEnd, end } of openingsOf(html)) {
    if (start < from || (end === undefined && name !== "hr" && name !== "p")) continue;
    run += html.slice(from, start);
    from = end ?? innerStart;
    const [open, content, close] = [
      html.slice(start, innerStart),
      html.slice(innerStart, innerEnd ?? from),
      html.slice(innerEnd ?? from, from),
    ];
    if (!IS_BLOCK.test(name)) {
      // A link or a hidden passage stays in one piece, even across a blank line.
      run += content.includes("\n")
        ? open + withBreaks(content, addBreaks).replaceAll("\n", " ") + close
        : open + content + close;
      continue;
    }
    endRun();
    if (name === "p" && end === undefined) continue;
    const inner =
      content.includes("\n") && depth < DEEPEST ? join(split(content, addBreaks, depth + 1), name) : content;
    paragraphs.push({ html: open + inner + close, element: { name, open, inner } });
  }
  run += html.slice(from);
  endRun();
  return paragraphs;
}

function join(paragraphs: Paragraph[], within: string): string {
  if (/^(?:p|h\d)$/.test(within)) return paragraphs.map(({ html }) => html).join("<br><br>");
  const several = paragraphs.some(
    ({ element }, index) => index > 0 && !element && !paragraphs[index - 1]?.element,
  );
  return paragraphs.map(({ html, element }) => (several && !element ? `<p>${html}</p>` : html)).join("\n");
}

/**
 * The paragraphs that WordPress would show. The classic editor stores none: a blank line starts one, and a line end
 * is a break. `addBreaks` is false for the block editor and the REST API, whose markup is complete.
 */
export function paragraphsOf(html: string, addBreaks: boolean): Paragraph[] {
  const clean = html.replace(/\r\n?/g, "\n").replaceAll(KEPT_LINE, "").replaceAll(KEPT_BRACKET, "");
  return split(mask(clean), addBreaks, 0).map(({ html: whole, element }) => ({
    html: unmask(whole),
    element: element && { ...element, inner: unmask(element.inner) },
  }));
}
