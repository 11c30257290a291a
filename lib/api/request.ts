import { ErrorReply, type Endpoint, type Input, type Reply } from "./endpoint";

export const API_ROOT = "/api/v1";

/** A reply other than success. Its message is fit to show. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

interface Parts {
  params?: Record<string, unknown>;
  query?: Record<string, unknown>;
  body?: unknown;
}

/** The path and query of a call, for links and downloads too. */
export function apiPath<E extends Endpoint>(endpoint: E, input: Omit<Input<E>, "body">): string {
  const { params = {}, query = {} } = input as Parts;
  const path = endpoint.path.replace(/\{(\w+)\}/g, (_, name: string) =>
    encodeURIComponent(String(params[name])),
  );
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `${API_ROOT}${path}${search && `?${search}`}`;
}

interface CallOptions {
  /** For callers outside the browser. */
  origin?: string;
  token?: string;
  fetch?(url: string, init: RequestInit): Promise<Response>;
  signal?: AbortSignal;
}

export async function errorOf(response: Response): Promise<ApiError> {
  const reply = ErrorReply.safeParse(await response.json().catch(() => null));
  return new ApiError(response.status, reply.data?.error.message ?? `Galley answered ${response.status}.`);
}

export async function call<E extends Endpoint>(
  endpoint: E,
  input: Input<E>,
  { origin = "", token, fetch: send = fetch, signal }: CallOptions = {},
): Promise<Reply<E>> {
  const { body } = input as Parts;
  const response = await send(origin + apiPath(endpoint, input), {
    method: endpoint.method,
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { "content-type": "application/json" }),
    },
    body: body === undefined ? undefined : JSON.stringify(body),
    signal,
  });
  if (!response.ok) throw await errorOf(response);
  return (typeof endpoint.reply === "string" ? response : await response.json()) as Reply<E>;
}
