import { z } from "zod";
import { ErrorReply, type Endpoint } from "@/lib/api/endpoint";
import type { JsonSchema, OpenApi, Operation } from "@/lib/api/open-api";
import { API_ROOT } from "@/lib/api/request";
import { rolesThatMay } from "@/lib/api/roles";
import { description, version } from "@/package.json";

const REFUSALS =
  "400 bad input, 401 not signed in, 403 wrong role, 404 no such thing, 409 wrong state, 413 past a limit, 503 database down";

type Components = Record<string, JsonSchema>;

/** zod's references are relative to one schema, so the parts that recur are moved among the document's components. */
function jsonSchema(
  schema: z.ZodType,
  io: "input" | "output",
  name: string,
  components: Components,
): JsonSchema {
  const text = JSON.stringify(
    z.toJSONSchema(schema, { io, unrepresentable: "any" }),
    (key, value: unknown) =>
      key === "$ref" && typeof value === "string"
        ? value.replace(/^#(\/\$defs\/)?/, `#/components/schemas/${name}`)
        : value,
  );
  const { $schema, $defs = {}, ...root } = JSON.parse(text) as JsonSchema;
  for (const [key, part] of Object.entries($defs)) components[name + key] = part as JsonSchema;
  if (text.includes(`"#/components/schemas/${name}"`)) components[name] = root;
  return root;
}

function operationOf(endpoint: Endpoint, tag: string, components: Components): Operation {
  const { method, path, summary, permission, params, query, body, reply, status = 200 } = endpoint;
  const operationId =
    method.toLowerCase() +
    path.replaceAll("{", "by-").replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase());
  const json = (schema: z.ZodType, io: "input" | "output") => ({
    "application/json": { schema: jsonSchema(schema, io, `${operationId}_${io}`, components) },
  });
  const parameters = (place: "path" | "query", schema?: z.ZodObject) => {
    const { properties = {}, required = [] } = schema
      ? jsonSchema(schema, "input", `${operationId}_${place}`, components)
      : {};
    return Object.entries(properties).map(([name, part]) => ({
      name,
      in: place,
      required: place === "path" || required.includes(name),
      schema: part as JsonSchema,
    }));
  };

  return {
    operationId,
    summary,
    tags: [tag],
    ...(permission === "public" ? { security: [] } : { "x-roles": rolesThatMay(permission) }),
    parameters: [...parameters("path", params), ...parameters("query", query)],
    requestBody: body && {
      required: body === "bytes" || !body.safeParse({}).success,
      content: body === "bytes" ? { "application/octet-stream": {} } : json(body, "input"),
    },
    responses: {
      [status]: {
        description: "Done",
        content: typeof reply === "string" ? { [reply]: {} } : json(reply, "output"),
      },
      default: { $ref: "#/components/responses/Refusal" },
    },
  };
}

/** Made from the schemas that the router validates with, so it cannot drift. Each group becomes a tag. */
export function openApi(groups: Record<string, { endpoint: Endpoint }[]>): OpenApi {
  const schemas: Components = {};
  const paths: OpenApi["paths"] = {};
  for (const [tag, routes] of Object.entries(groups)) {
    for (const { endpoint } of routes) {
      (paths[endpoint.path] ??= {})[endpoint.method.toLowerCase()] = operationOf(endpoint, tag, schemas);
    }
  }
  const refusal = { "application/json": { schema: jsonSchema(ErrorReply, "output", "Refusal", schemas) } };
  return {
    openapi: "3.1.0",
    info: { title: "Galley", version, description },
    servers: [{ url: API_ROOT }],
    security: [{ token: [] }],
    tags: Object.keys(groups).map((name) => ({ name })),
    paths,
    components: {
      schemas,
      responses: { Refusal: { description: REFUSALS, content: refusal } },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}
