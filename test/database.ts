import { inject } from "vitest";
import { disconnect } from "@/lib/server/platform/db/client";
import type { Database } from "@/lib/server/platform/db/embedded/open-embedded";
import { createDatabase } from "./postgres";

const databases: Database[] = [];

async function add(copyOf?: string): Promise<string> {
  const database = await createDatabase(inject("serverUrl"), copyOf);
  databases.push(database);
  return database.url;
}

/** The address of a database with no tables, which lasts until the file's tests end. */
export const emptyDatabase = (): Promise<string> => add();

export async function useDatabase(url: string): Promise<void> {
  await disconnect();
  process.env.DATABASE_URL = url;
}

/** Every `*.db.test.ts` file starts with one. Pass it to `beforeEach` to give each test its own. */
export async function useFreshDatabase(): Promise<void> {
  await useDatabase(await add(inject("templateUrl")));
}

export async function dropDatabases(): Promise<void> {
  await Promise.all(databases.splice(0).map((database) => database.close()));
}
