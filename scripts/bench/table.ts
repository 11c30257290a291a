import { availableParallelism, cpus, totalmem, type } from "node:os";
import type { Row } from "./bench";

export function hardware(): string {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 30;
  const cores = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  return `${cores}, ${memory.toFixed(1)} GB, ${type()} ${process.arch}, Node ${process.versions.node}`;
}

export const verdictOf = ({ reached }: Row): string =>
  reached === undefined ? "" : reached ? "reached" : "MISSED";

/** Markdown, aligned so that it reads on a terminal too. */
export function table(rows: Row[]): string {
  const header = ["what", "measured", "target", "result"];
  const body = rows.map((row) => [row.what, row.measured, row.target ?? "", verdictOf(row)]);
  const widths = header.map((name, n) =>
    Math.max(name.length, ...body.map((cells) => cells[n]?.length ?? 0)),
  );
  return [header, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, n) => cell.padEnd(widths[n] ?? 0)).join(" | ")} |`)
    .join("\n");
}
