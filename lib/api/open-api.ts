import type { z } from "zod";
import type { Role } from "./roles";

/** The part of OpenAPI 3.1 that Galley writes, and that its reference page reads. */
export type JsonSchema = z.core.JSONSchema.JSONSchema;

export type Content = Record<string, { schema?: JsonSchema }>;

export interface Operation {
  operationId: string;
  summary: string;
  tags: string[];
  security?: [];
  /** Absent when no sign-in is needed. */
  "x-roles"?: readonly Role[];
  parameters: { name: string; in: "path" | "query"; required: boolean; schema: JsonSchema }[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, { description?: string; content?: Content; $ref?: string }>;
}

export interface OpenApi {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  security: object[];
  tags: { name: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema>; responses: object; securitySchemes: object };
}
