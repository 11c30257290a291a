import { expect, it } from "vitest";
import type { z } from "zod";
import { uploadAndRead } from "@/test/api";
import { admin, causesOf, rowsOf } from "@/test/archive";
import { routes } from "./routes";

/** Every plain object seems to have these, so a table that is looked up by them finds something. */
const NAMES = ["__proto__", "constructor"];

function named(name: string): string {
  const text = `<${name} ${name}="1">[${name} ${name}="1"]</${name}><iframe src="https://${name}/"></iframe>`;
  const [medium, term] = [
    { type: name, id: name },
    { type: "tag", id: name, name, slug: name, subtype: name },
  ];
  return JSON.stringify({
    id: name,
    legacy_id: name,
    [name]: { [name]: name },
    content: { title: name, hero: medium, body: [{ type: name }, { type: "paragraph", html: text }] },
    metadata: { authors: [{ id: name }], related: [medium], taxonomies: [medium, term] },
    objects: {
      [name]: [],
      authors: [{ id: name, name, social: [medium] }],
      media: [medium],
      taxonomies: [medium, term],
    },
  });
}

it("no read fails on a name that objects inherit, whether it is uploaded or typed", async () => {
  const batch = await uploadAndRead(NAMES.map(named).join("\n"));
  const rows = await rowsOf({ batch });
  expect(rows.map(({ articleId }) => articleId)).toEqual(NAMES);
  const paths = rows.map(({ id }) => `/documents/${id}`);
  for (const { key } of await causesOf(batch)) paths.push(`/gap?${new URLSearchParams({ key })}`);

  for (const { method, path, query } of routes.map(({ endpoint }) => endpoint)) {
    if (method !== "GET") continue;
    const real = path.replace(
      "{id}",
      path.startsWith("/batches") ? batch : path.startsWith("/targets") ? "sandbox" : `${rows[0]!.id}`,
    );
    for (const name of NAMES) {
      if (path.includes("{")) paths.push(path.replace(/\{\w+\}/g, name));
      for (const field of Object.keys((query as z.ZodObject | undefined)?.shape ?? {}))
        paths.push(`${real}?${field}=${name}`);
    }
  }
  expect(paths).toContain("/object?key=__proto__");
  const failed = [];
  for (const path of paths) {
    const response = await admin.fetch(`/api/v1${path}`);
    await response.arrayBuffer();
    if (response.status === 500) failed.push(path);
  }
  expect(failed).toEqual([]);
});
