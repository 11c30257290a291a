import type { TestProject } from "vitest/node";
import { openTemplate } from "@/test/postgres";

declare module "vitest" {
  interface ProvidedContext {
    serverUrl: string;
    templateUrl: string;
  }
}

/** Migrates once for the whole run. Each file then takes a copy. */
export default async function setUp(project: TestProject) {
  const template = await openTemplate();
  project.provide("serverUrl", template.serverUrl);
  project.provide("templateUrl", template.url);
  return template.close;
}
