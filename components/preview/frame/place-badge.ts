export interface Box {
  top: number;
  left: number;
  width: number;
  height: number;
}

/** With `signOnly`, there was no room for the words. */
export type Badge = Box & { signOnly: boolean };

const HEIGHT = 15;
/** How far a difference's tint reaches past the sides of its part. */
const BLEED = 8;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/**
 * A place at the edge of a part where its badge covers nothing that is `taken`: in the margin if there is room, else
 * in a free corner. Where the page is too crowded for even a sign, there is none.
 */
export function placeBadge(part: Box, label: string, pageWidth: number, taken: Box[]): Badge | undefined {
  const [right, bottom] = [part.left + part.width + BLEED, part.top + part.height];
  const near = taken.filter(
    ({ top, height }) => top < bottom + 2 * HEIGHT && top + height > part.top - 2 * HEIGHT,
  );
  const places = (width: number, signOnly: boolean): Badge[] =>
    [
      { top: part.top - 4, left: right + 2 },
      { top: part.top - 4 - HEIGHT, left: right - width },
      { top: bottom + 4, left: right - width },
      { top: part.top - 4, left: right - width },
      { top: bottom + 4 - HEIGHT, left: right - width },
      { top: part.top - 4, left: part.left - BLEED - 2 - width },
    ].map((corner) => ({ ...corner, width, height: HEIGHT, signOnly }));
  return [...places(label.length * 6 + 14, false), ...places(HEIGHT, true)].find(
    (badge) =>
      badge.top >= 0 &&
      badge.left >= 0 &&
      badge.left + badge.width <= pageWidth &&
      !near.some((other) => overlap(badge, other)),
  );
}
