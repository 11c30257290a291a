import { afterAll } from "vitest";
import { dropDatabases, useFreshDatabase } from "@/test/database";

await useFreshDatabase();

afterAll(dropDatabases);
