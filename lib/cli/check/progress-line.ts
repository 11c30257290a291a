import type { Progress } from "./check-files";

const WIDTH = 24;
const EVERY_MS = 100;

export interface ProgressLine {
  show(progress: Progress): void;
  clear(): void;
}

/** One line that rewrites itself on a terminal, and is silent anywhere else. */
export function progressLine(stream: { isTTY?: boolean; write(text: string): unknown }): ProgressLine {
  let shownAt = -Infinity;
  return {
    show({ records, share }) {
      if (!stream.isTTY || performance.now() - shownAt < EVERY_MS) return;
      shownAt = performance.now();
      const bar = "█".repeat(Math.round(share * WIDTH)).padEnd(WIDTH, "░");
      stream.write(
        `\r\x1b[KChecking ${bar} ${Math.floor(share * 100)}%  ${records.toLocaleString("en")} records`,
      );
    },
    clear() {
      if (stream.isTTY) stream.write("\r\x1b[K");
    },
  };
}
