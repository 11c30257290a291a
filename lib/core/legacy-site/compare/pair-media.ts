import { pictureNames, playerIds, sourcesOf } from "@/lib/core/legacy-site/pages/media";
import type { PageElement } from "@/lib/core/legacy-site/pages/outline";
import type { HeldMedium, Position } from "@/lib/core/legacy-site/parts/article-values";
import type { Places } from "./places";
import type { Scope } from "./scope";

/** Pairs things one to one, by each test in turn. Things that are left over are not in the map. */
export function pairUp<Shown, Held>(
  shown: readonly Shown[],
  held: readonly Held[],
  tests: ((shown: Shown, held: Held) => boolean)[],
): Map<Shown, Held> {
  const pairs = new Map<Shown, Held>();
  const free = [...held];
  for (const test of tests) {
    for (const each of shown) {
      const at = pairs.has(each) ? -1 : free.findIndex((other) => test(each, other));
      if (at >= 0) pairs.set(each, free.splice(at, 1)[0] as Held);
    }
  }
  return pairs;
}

/** What the article has for each picture and player of the page. `null` where a shortcode stands for it. */
export function pairMedia(scope: Scope, places: Places): Map<PageElement, HeldMedium | null> {
  const { article, anchors } = scope.pair;
  const names = new Map([
    ...scope.pictures.map((picture): [PageElement, string[]] => [picture, pictureNames(picture)]),
    ...scope.players.map((player): [PageElement, string[]] => [
      player,
      sourcesOf(player).flatMap(playerIds).filter(Boolean),
    ]),
  ]);
  // The hero is often the body's first picture too, and does not make up for losing that.
  const mayBe = ({ start }: PageElement, { block }: Position): boolean =>
    block >= 0 || scope.isInHead(start) || !scope.model.apart.includes("hero");
  const samePicture = (picture: PageElement, held: HeldMedium): boolean =>
    mayBe(picture, held) && held.names.some((name) => names.get(picture)?.includes(name));
  const samePlayer = (player: PageElement, held: HeldMedium): boolean =>
    held.names.some((address) => names.get(player)?.some((id) => address.includes(id)));
  // A site may rename its files, or serve them by id.
  function samePlace(element: PageElement, held: Position): boolean {
    const [{ start }, { block, offset }] = [element, held];
    if (block < 0) return mayBe(element, held) && start < (anchors[0]?.block.end ?? Infinity);
    const { from, to } = places.rangeAt(start);
    return !scope.isInHead(start) && offset >= from && offset <= to;
  }

  const pairs = new Map<PageElement, HeldMedium | null>([
    ...pairUp(scope.pictures, article.pictures, [
      (a, b) => samePicture(a, b) && samePlace(a, b),
      samePicture,
      samePlace,
    ]),
    ...pairUp(scope.players, article.players, [samePlayer, samePlace]),
  ]);
  const used = new Set(pairs.values());
  for (const [element] of names) {
    if (pairs.has(element)) continue;
    // A slider repeats its pictures as thumbnails, and a player may be shown as its poster.
    const repeated =
      scope.isAtEdge(element.start) ||
      article.pictures.some((held) => held.key && samePicture(element, held) && samePlace(element, held));
    const isPoster = article.players.some((held) => !used.has(held) && samePlace(element, held));
    const isShownTwice =
      repeated &&
      article.pictures.some(
        (held) =>
          samePicture(element, held) &&
          (held.block < 0 || samePlace(element, held) || scope.isInHead(element.start)),
      );
    if (isShownTwice || isPoster || article.standIns.some((standIn) => samePlace(element, standIn)))
      pairs.set(element, null);
  }
  return pairs;
}
