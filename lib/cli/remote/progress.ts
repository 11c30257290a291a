import { printable } from "@/lib/cli/check/printable";

const WIDTH = 24;
const TERMINAL_MS = 100;
const LOG_MS = 10_000;

/** On a terminal, one line that rewrites itself. In a log, a plain line every ten seconds. */
export class Progress {
  #shownAt = process.stderr.isTTY ? 0 : Date.now();

  show(label: string, share: number | null, detail: string): void {
    const { stderr } = process;
    if (Date.now() - this.#shownAt < (stderr.isTTY ? TERMINAL_MS : LOG_MS)) return;
    this.#shownAt = Date.now();
    const part = Math.min(share || 0, 1);
    const bar = stderr.isTTY ? `${"█".repeat(Math.round(part * WIDTH)).padEnd(WIDTH, "░")} ` : "";
    const line = printable(`${label} ${share === null ? "" : `${bar}${Math.floor(part * 100)}%  `}${detail}`);
    stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}` : `${line}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}

export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const progress = new Progress();
  return work(progress).finally(() => progress.clear());
}

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
