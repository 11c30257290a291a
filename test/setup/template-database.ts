import type { TestProject } from "vitest/node";
import { migrate } from "@/lib/server/platform/db/migrate";
import { createDatabase, openTestServer } from "@/test/postgres";

declare module "vitest" {
  interface ProvidedContext {
    serverUrl: string;
    templateUrl: string;
  }
}

/** Migrates once for the whole run. Each file then takes a copy. */
export default async function setUp(project: TestProject) {
  const server = await openTestServer();
  const template = await createDatabase(server.url);
  await migrate(template.url);
  project.provide("serverUrl", server.url);
  project.provide("templateUrl", template.url);
  return async () => {
    await template.close();
    await server.close();
  };
}
