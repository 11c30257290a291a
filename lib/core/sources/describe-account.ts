import type { SourceAccount } from "./source";

/** What became of an export, a sentence at a time. */
export function describeAccount({ system, articles, leftOut, proposed }: SourceAccount): string[] {
  const number = (count: number): string => count.toLocaleString("en-GB");
  const site = proposed.siteAddress ? ` of ${proposed.siteAddress}` : "";
  const kinds = leftOut.map(({ title, count }) => `${title}: ${number(count)}`);
  return [
    `This is a ${system} export${site}. ${articles === 1 ? "1 published post became an article" : `${number(articles)} published posts became articles`}.`,
    ...(kinds.length > 0 ? [`Left out. ${kinds.join(". ")}.`] : []),
  ];
}
