import type { GapDetail } from "@/lib/api/gaps";
import { counted } from "@/lib/server/platform/base/wording";

/** Uploaded text must not become links, images, mentions or HTML in somebody's tracker. */
const plain = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<>&#|~!]/g, "\\$&")
    .replaceAll("@", "@\u200b");

function fenced(text: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}

/** A gap as the body of a ticket. `origin` is the console's address, for the links. */
export function gapMarkdown(gap: GapDetail, origin: string): string {
  const share = (100 * Math.min(1, gap.documents / Math.max(1, gap.articles))).toPrecision(3);
  const years = [...new Set([gap.firstYear, gap.lastYear])].filter((year) => year !== null).join("–");
  const facts = [
    `**Reach:** ${counted(gap.documents, "article")} (${Number(share)}% of ${gap.articles.toLocaleString("en-GB")})`,
    years && `**Years:** ${years}`,
    gap.settled
      ? `**Resolution:** ${plain(gap.settled.label)}`
      : `**Resolution:** open; recommended: ${plain(gap.recommended.label)}`,
    gap.owner && `**Owner:** ${plain(gap.owner.name)}`,
    gap.ticketUrl && `**Ticket:** <${gap.ticketUrl}>`,
    `**In Galley:** <${origin}/gaps?${new URLSearchParams({ gap: gap.key })}>`,
  ];
  const examples = gap.examples.map(({ documentId, title, pointer, sample }) => {
    const link = `${origin}/articles/${documentId}?${new URLSearchParams({ at: pointer })}`;
    return `[${plain(title || "Untitled")}](${link}), at ${plain(pointer)}\n\n${fenced(sample)}`;
  });
  const comments = gap.notes
    .filter(({ kind }) => kind === "comment")
    .map(
      ({ actorName, createdAt, text }) =>
        `- **${plain(actorName)}**, ${createdAt.slice(0, 10)}: ${plain(text)}`,
    );
  const sections = [
    `# Gap: ${plain(gap.title)}`,
    plain(gap.help),
    facts.flatMap((fact) => (fact ? [`- ${fact}`] : [])).join("\n"),
    "## Examples",
    ...examples,
    ...(comments.length > 0 ? ["## Comments", comments.join("\n")] : []),
  ];
  return `${sections.join("\n\n")}\n`;
}
