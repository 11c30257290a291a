import type { Endpoint } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { noteRead } from "@/lib/server/platform/db/strain";
import { log } from "@/lib/server/platform/base/log";
import { errorReply, errorResponse } from "./error-response";
import { routeMatcher } from "./match-route";
import { parseInput } from "./parse-input";
import type { Route } from "./route";

export type Router = (request: Request) => Promise<Response>;

/** Unless a handler says otherwise, a reply is neither cached nor able to run as a page. */
const DEFAULT_HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; sandbox allow-downloads",
  "x-content-type-options": "nosniff",
};

/** Says who is calling, or throws a refusal if they may not make this call. */
export type Admit = (endpoint: Endpoint, request: Request) => Promise<Actor | null>;

export function createRouter(routes: Route[], admit: Admit): Router {
  const matchesAt = routeMatcher(routes);

  async function answer(
    request: Request,
    path: string,
    admitted: (actor: Actor | null) => void,
  ): Promise<Response> {
    const matches = matchesAt(path);
    if (matches.length === 0) return errorReply(404, "not_found", "There is no such call. See /api-docs.");
    const method = request.method === "HEAD" ? "GET" : request.method;
    const match = matches.find(({ route }) => route.endpoint.method === method);
    if (!match) {
      const allow = [...new Set(matches.map(({ route }) => route.endpoint.method))].join(", ");
      return errorReply(405, "wrong_method", `This path takes ${allow}.`, { allow });
    }

    const { endpoint } = match.route;
    const actor = await admit(endpoint, request);
    admitted(actor);
    const input = await parseInput(endpoint, request, match.params);
    const reply = await match.route.handle({ ...input, actor, request } as never);
    return reply instanceof Response ? reply : Response.json(reply, { status: endpoint.status });
  }

  return async (request) => {
    const started = performance.now();
    const { method } = request;
    // The query is left out of the log, since it can hold what people search for.
    const path = new URL(request.url).pathname;
    let person: string | undefined;
    const response = await answer(request, path, (actor) => (person = actor?.id)).catch((error: unknown) =>
      errorResponse(error, request),
    );
    for (const [name, value] of Object.entries(DEFAULT_HEADERS)) {
      if (!response.headers.has(name)) response.headers.set(name, value);
    }
    const { status } = response;
    const ms = Math.round(performance.now() - started);
    if (method === "GET" && response.ok) noteRead(ms);
    // The console polls, so reads are logged only on request.
    log[method === "GET" && status !== 500 ? "debug" : "info"](
      { method, path, status, ms, person },
      "request",
    );
    return response;
  };
}
