import { picture, story } from "./archive";

/**
 * Documents that share authors and pictures, embed one another in chains and link to one another.
 * Sub-articles and many objects come after their first use, and every fiftieth document is a stub.
 */
export function interlinked(count: number): { id: string }[] {
  const isArticle = (n: number) => n < count && n % 50 !== 0;
  const [authors, pictures] = [Math.ceil(count / 25), Math.ceil(count / 4)];
  return Array.from({ length: count }, (_, n) => {
    const objects = {
      authors: n < authors ? [{ id: `w${n}`, name: `Writer ${n}`, photo: `p${(n * 3) % pictures}` }] : [],
      media: n % 4 === 0 ? [{ ...picture(`p${n / 4}`), author_ids: [`w${n % authors}`] }] : [],
    };
    if (!isArticle(n)) return { id: `d${n}`, objects };
    const embedded = [n % 10 < 4 ? n + 1 : count, n % 7 === 0 ? n + 311 : count].filter(isArticle);
    const article = story(`d${n}`, {
      title: `Report ${n}`,
      hero: `p${(n * 7) % pictures}`,
      byline: `w${(n * 11) % authors}`,
      embeds: embedded.map((other) => `d${other}`),
    });
    const related = [(n * 13) % count]
      .filter(isArticle)
      .map((other) => ({ type: "article", id: `d${other}` }));
    return { ...article, metadata: { ...article.metadata, related }, objects };
  });
}
