import type { Endpoint, Input, Reply } from "@/lib/api/endpoint";
import { apiPath, errorOf } from "@/lib/api/request";

/** Calls whose input may be left out when the endpoint takes none. A refusal throws `ApiError`. */
export interface Client {
  <E extends Endpoint>(endpoint: E, input?: Input<E>, bytes?: BodyInit): Promise<Reply<E>>;
  /** A path from `/api/v1` on. The reply is returned whatever its status. */
  fetch(path: string, init?: RequestInit): Promise<Response>;
}

export function clientOver(send: Client["fetch"]): Client {
  async function call<E extends Endpoint>(endpoint: E, input = {} as Input<E>, bytes?: BodyInit) {
    const { body } = input as { body?: unknown };
    const init = { method: endpoint.method, body: bytes ?? JSON.stringify(body), duplex: "half" };
    const response = await send(apiPath(endpoint, input), init);
    if (!response.ok) throw await errorOf(response);
    if (typeof endpoint.reply === "string") return response as Reply<E>;
    // Holds every handler to the schema that the OpenAPI document publishes.
    const reply: unknown = await response.json();
    endpoint.reply.parse(reply);
    return reply as Reply<E>;
  }
  return Object.assign(call, { fetch: send });
}

export function withToken(token: string, init: RequestInit = {}): RequestInit {
  const headers = new Headers(init.headers);
  headers.set("authorization", `Bearer ${token}`);
  return { ...init, headers };
}

/** What a test uploads: a file's bytes or text as they are, or documents, which become NDJSON. */
export type Upload = string | Uint8Array | readonly unknown[];

export function bytesOf(upload: Upload): Uint8Array<ArrayBuffer> {
  if (upload instanceof Uint8Array) return new Uint8Array(upload);
  const text =
    typeof upload === "string" ? upload : upload.map((each) => `${JSON.stringify(each)}\n`).join("");
  return new TextEncoder().encode(text);
}
