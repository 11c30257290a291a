import { uploadBatch } from "@/lib/api/batches";
import type { Actor, Role } from "@/lib/api/roles";
import { admit } from "@/lib/server/platform/people/admit";
import { createRouter } from "@/lib/server/platform/http/router";
import { grantToken } from "@/lib/server/platform/people/grant-token";
import { routes } from "@/lib/server/runtime/tables/routes";
import { bytesOf, clientOver, withToken, type Client, type Upload } from "./client";
import { databaseKey } from "./database";
import { runJobs } from "./jobs";

export const ORIGIN = "http://galley.test";

const router = createRouter(routes, admit);
const grants = new Map<string, Promise<{ actor: Actor; token: string }>>();

/** Nobody signed in, through the real router. */
export const anonymous: Client = clientOver((path, init) => router(new Request(ORIGIN + path, init)));

function grantFor(role: Role, name: string) {
  const key = `${databaseKey()} ${role} ${name}`;
  if (!grants.has(key))
    grants.set(key, grantToken(`${name.replaceAll(" ", ".").toLowerCase()}@example.org`, role, name));
  return grants.get(key)!;
}

/** A person of that role, made on first use. Give a name to have a second one. */
export const actorAs = async (role: Role, name: string = role): Promise<Actor> =>
  (await grantFor(role, name)).actor;
export const tokenAs = async (role: Role, name: string = role): Promise<string> =>
  (await grantFor(role, name)).token;

export function apiAs(role: Role, name: string = role): Client {
  return clientOver(async (path, init) => anonymous.fetch(path, withToken(await tokenAs(role, name), init)));
}

/** Uploads as a developer and runs the jobs that read and check it. Gives the batch's id. */
export async function uploadAndRead(upload: Upload, name = "batch.ndjson"): Promise<string> {
  const { id } = await apiAs("developer")(uploadBatch, { query: { name } }, bytesOf(upload));
  await runJobs();
  return id;
}
