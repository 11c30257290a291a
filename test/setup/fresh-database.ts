import { afterAll } from "vitest";
import { disconnect } from "@/lib/server/platform/db/client";
import { dropDatabases, useFreshDatabase } from "@/test/database";

await useFreshDatabase();

afterAll(async () => {
  await disconnect();
  await dropDatabases();
});
