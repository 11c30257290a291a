import type { z } from "zod";
import type { Endpoint } from "@/lib/api/endpoint";
import { Refusal } from "@/lib/server/platform/base/errors";

/** Enough for the ids of a whole batch. Uploads are streamed and have their own limit. */
const JSON_LIMIT = { bytes: 16 * 2 ** 20, words: "16 MB" };
const PUBLIC_LIMIT = { bytes: 16 * 2 ** 10, words: "16 KB" };

async function readJson(request: Request, limit: typeof JSON_LIMIT): Promise<unknown> {
  const tooLarge = () => new Refusal("too_large", `The request's body is larger than ${limit.words}.`);
  if (Number(request.headers.get("content-length")) > limit.bytes) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > limit.bytes) throw tooLarge();
    chunks.push(chunk);
  }
  const text = new TextDecoder().decode(Buffer.concat(chunks));
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    throw new Refusal("invalid", `The request's body is not JSON: ${(error as Error).message}.`);
  }
}

function parse(part: string, schema: z.ZodType, value: unknown): unknown {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 5).map(({ path, message }) => {
    return `${path.length > 0 ? path.join(".") : `The ${part}`}: ${message.slice(0, 300).replace(/\.$/, "")}.`;
  });
  throw new Refusal("invalid", faults.join(" "));
}

function withoutNul(values: Record<string, string>): Record<string, string> {
  const name = Object.keys(values).find((key) => values[key]?.includes("\0"));
  if (name !== undefined) throw new Refusal("invalid", `${name}: A NUL character is not allowed.`);
  return values;
}

/** The parts of a request that the endpoint declares, each checked by its schema. */
export async function parseInput(
  { params, query, body, permission }: Endpoint,
  request: Request,
  pathValues: Record<string, string>,
): Promise<{ params?: unknown; query?: unknown; body?: unknown }> {
  const search = Object.fromEntries(new URL(request.url).searchParams);
  const limit = permission === "public" ? PUBLIC_LIMIT : JSON_LIMIT;
  return {
    params: params && parse("path", params, withoutNul(pathValues)),
    query: query && parse("query", query, withoutNul(search)),
    body: typeof body === "object" ? parse("body", body, await readJson(request, limit)) : undefined,
  };
}
