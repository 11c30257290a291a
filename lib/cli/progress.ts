import { printable } from "./printable";

const WIDTH = 24;
const TERMINAL_MS = 100;
const LOG_MS = 10_000;

type Stream = { isTTY?: boolean; columns?: number; write(text: string): unknown };

/** On a terminal, one line that rewrites itself. In a log, a plain line every ten seconds. */
export class Progress {
  #shownAt: number;

  constructor(private readonly stream: Stream) {
    this.#shownAt = stream.isTTY ? 0 : Date.now();
  }

  show(label: string, share: number | null, detail: string): void {
    const { stream } = this;
    if (Date.now() - this.#shownAt < (stream.isTTY ? TERMINAL_MS : LOG_MS)) return;
    this.#shownAt = Date.now();
    const part = Math.min(share || 0, 1);
    const bar = stream.isTTY ? `${"█".repeat(Math.round(part * WIDTH)).padEnd(WIDTH, "░")} ` : "";
    const line = printable(`${label} ${share === null ? "" : `${bar}${Math.floor(part * 100)}%  `}${detail}`);
    stream.write(stream.isTTY ? `\r\x1b[K${line.slice(0, (stream.columns || 80) - 1)}` : `${line}\n`);
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write("\r\x1b[K");
  }
}

export async function withProgress<T>(
  work: (progress: Progress) => Promise<T>,
  stream: Stream = process.stderr,
): Promise<T> {
  const progress = new Progress(stream);
  return work(progress).finally(() => progress.clear());
}

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
