import { z } from "zod";
import { endpoint } from "./endpoint";

export const getFormatSchema = endpoint({
  method: "GET",
  path: "/format/schema",
  summary: "Read the migration format as JSON Schema",
  permission: "public",
  reply: z.record(z.string(), z.unknown()),
});
