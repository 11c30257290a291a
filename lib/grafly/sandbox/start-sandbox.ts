import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { asText, parseJsonObject } from "@/lib/core/format/json";
import { answer, type Behaviour, type Call } from "./answer";
import { drawFault, type Fault } from "./draw-fault";
import type { Faults } from "./faults";
import { PendingArrivals } from "./pending-arrivals";
import { refuse, type Reply } from "./reply";
import { Store, type Query } from "./store";

interface SandboxOptions {
  query: Query;
  apiKey: string;
  behaviour?(entityId: string): Behaviour | Promise<Behaviour>;
}

interface Sandbox {
  origin: string;
  /** How many faults of each kind it has injected. */
  injected: Record<Fault["kind"], number>;
  close(): Promise<void>;
}

/** The regular path, and the one that the documentation gives for a single article. */
const PATH = /^\/api\/(?:v1\.1\/entity|entity\/v1\.1)\/([^/]+)\/([a-z]+)(?:\/([^/]+))?$/;
const LATE_MS = 100;

function send(response: ServerResponse, { status, body }: Reply): void {
  response.writeHead(status, { "content-type": "application/json; charset=utf-8" }).end(JSON.stringify(body));
}

async function misbehave(
  response: ServerResponse,
  { kind, takesEffect }: Fault,
  { retryAfterSeconds }: Faults,
  act: () => Promise<Reply>,
): Promise<void> {
  if (kind === "timeout") {
    if (!response.closed) await once(response, "close");
    await sleep(LATE_MS);
  }
  if (takesEffect) await act();
  if (kind === "busy") {
    response.setHeader("retry-after", retryAfterSeconds);
    send(response, refuse(429, "Too many requests"));
  } else if (kind === "error") {
    send(response, refuse(takesEffect ? 500 : 503, "An injected fault"));
  } else {
    response.destroy();
  }
}

/** A stand-in for Graf.ly on a free loopback port. Every entity id is a separate store. */
export async function startSandbox({
  query,
  apiKey,
  behaviour: behaviourOf,
}: SandboxOptions): Promise<Sandbox> {
  const injected = { busy: 0, error: 0, timeout: 0, lostReply: 0 };
  const attempts = new Map<string, number>();
  const pendingArrivals = new PendingArrivals();

  function nextFault(faults: Faults, name: string): Fault | null {
    const attempt = attempts.get(name) ?? 0;
    attempts.set(name, attempt + 1);
    const fault = drawFault(faults, name, attempt);
    if (fault) injected[fault.kind]++;
    return fault;
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.headers.authorization !== apiKey) return send(response, refuse(401, "Unknown API key"));
    const url = new URL(request.url ?? "/", "http://sandbox");
    const [, entity, resource, id] = PATH.exec(url.pathname) ?? [];
    if (!entity || !resource) return send(response, refuse(404, "No such call"));

    const text = await readText(request);
    const call: Call = {
      method: request.method ?? "GET",
      resource,
      id: id && decodeURIComponent(id),
      search: url.searchParams,
      text,
      body: parseJsonObject(text),
    };
    const entityId = decodeURIComponent(entity);
    const behaviour = (await behaviourOf?.(entityId)) ?? {};
    const { faults, externalId = "id" } = behaviour;
    const fault = faults && nextFault(faults, `${request.url} ${asText(call.body?.id)}`);
    async function act(): Promise<Reply> {
      const sought = call.search.get("external_id");
      if (sought !== null) await pendingArrivals.waitUntilStored(`${entityId} ${sought}`);
      return answer(new Store(query, entityId), call, behaviour);
    }

    const served = fault
      ? misbehave(response, fault, faults, act)
      : act().then((reply) => send(response, reply));
    if (resource !== "migration") return served;
    return pendingArrivals.track(
      `${entityId} ${asText(call.body?.[externalId])}`,
      fault?.kind === "timeout",
      served,
    );
  }

  const server = createServer((request, response) => {
    serve(request, response).catch((error: unknown) => {
      const malformed = error instanceof URIError;
      send(
        response,
        malformed ? refuse(400, "A malformed path") : refuse(500, "The sandbox's storage failed"),
      );
    });
  });
  // The sandbox keeps its data in the database, so its server need not keep the process alive.
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    injected,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
