import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { Refusal } from "@/lib/server/platform/base/errors";

/** Who Postgres runs as. It refuses to be root; anybody else runs it as themselves, which is `undefined`. */
export type Owner = { uid: number; gid: number } | undefined;

function lookUp(user: string): Owner {
  const [uid, gid] = ["-u", "-g"].map((flag) =>
    parseInt(spawnSync("id", [flag, user], { encoding: "utf8" }).stdout),
  );
  return uid && gid ? { uid, gid } : undefined;
}

export function ownerOf(cluster: string): Owner {
  if (process.getuid?.() !== 0) return undefined;
  const existing = statSync(cluster, { throwIfNoEntry: false });
  if (existing?.uid) return { uid: existing.uid, gid: existing.gid };
  const owner = lookUp("postgres") ?? lookUp("nobody");
  if (owner) return owner;
  throw new Refusal(
    "unavailable",
    'Postgres cannot run as root, so add a user named "postgres" or set DATABASE_URL.',
  );
}
