import { spawnSync } from "node:child_process";
import path from "node:path";

const QUIET = { NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", PRISMA_HIDE_UPDATE_MESSAGE: "1" };

/** Runs a tool and shows its output only if it fails. Standard output belongs to the command that was asked for. */
export function run(root, program, args, env = {}) {
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...QUIET, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    shell: process.platform === "win32" && program === "npm",
  });
  if (status === 0) return;
  const name = [program, ...args]
    .map((word) => path.basename(word))
    .slice(0, 3)
    .join(" ");
  throw new Error(
    `${stdout ?? ""}${stderr ?? ""}\n\`${name}\` failed (${error?.message ?? signal ?? `exit ${status}`}).`,
  );
}
