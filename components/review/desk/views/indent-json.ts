export interface Token {
  kind: "name" | "string" | "literal" | "mark";
  text: string;
}

interface Line {
  depth: number;
  tokens: Token[];
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Lays JSON out without parsing it, so that every number and escape stays exactly as it was written. */
export function indentJson(text: string): Line[] {
  let line: Line = { depth: 0, tokens: [] };
  const lines = [line];
  let depth = 0;
  let previous = "";
  const start = /[{}[\],:"]|[^\s{}[\],:"]+/g;
  for (let found = start.exec(text); found; found = start.exec(text)) {
    if (found[0] === '"') start.lastIndex = stringEnd(text, found.index);
    const token = text.slice(found.index, start.lastIndex);
    const opened = previous === "{" || previous === "[";
    const closes = token === "}" || token === "]";
    depth = Math.max(0, depth + Number(opened) - Number(closes));
    if (opened !== closes || previous === ",") lines.push((line = { depth, tokens: [] }));

    const last = line.tokens.at(-1);
    if (token === ":" && last?.kind === "string") last.kind = "name";
    const kind = found[0] === '"' ? "string" : "{}[],:".includes(token) ? "mark" : "literal";
    line.tokens.push({ kind, text: token === ":" ? ": " : token });
    previous = token;
  }
  return lines;
}
