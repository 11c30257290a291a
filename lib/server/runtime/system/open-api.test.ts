import { expect, it } from "vitest";
import { z } from "zod";
import { endpoint } from "@/lib/api/endpoint";
import { routes } from "@/lib/server/runtime/tables/routes";
import { openApi } from "./open-api";

const document = openApi({ All: routes });

it("describes every route, with each path parameter and an id of its own", () => {
  const ids = routes.map(({ endpoint: { method, path } }) => {
    const operation = document.paths[path]![method.toLowerCase()]!;
    const declared = operation.parameters.filter((each) => each.in === "path").map(({ name }) => `{${name}}`);
    expect(declared.sort(), path).toEqual([...(path.match(/\{\w+\}/g) ?? [])].sort());
    return operation.operationId;
  });
  expect(new Set(ids).size).toBe(routes.length);
});

it("takes bodies, replies and roles from the endpoint", () => {
  expect(document.paths["/batches"]!.post).toMatchObject({
    "x-roles": ["developer", "lead", "admin"],
    requestBody: { required: true, content: { "application/octet-stream": {} } },
    responses: {
      202: { content: { "application/json": { schema: { properties: { id: { type: "string" } } } } } },
    },
  });
  expect(document.paths["/health"]!.get!.security).toEqual([]);
});

it("leaves no reference dangling, even in a schema that holds itself", () => {
  const tree = endpoint({
    method: "PUT",
    path: "/tree",
    summary: "",
    permission: "read",
    body: z.json(),
    reply: z.object({ of: z.json() }),
  });
  const text = JSON.stringify(openApi({ All: [...routes, { endpoint: tree }] }));
  const references = [...text.matchAll(/"\$ref":"#([^"]*)"/g)].map(([, pointer]) => pointer!);
  expect(references.some((pointer) => pointer.includes("putTree"))).toBe(true);
  const whole = JSON.parse(text);
  for (const pointer of new Set(references)) expect(whole).toHaveProperty(pointer.split("/").slice(1));
});
