import { asList, isJsonObject, parseJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { proxyFor } from "@/lib/network/proxy-for";
import type { Assumptions } from "./assumptions";
import { exchange, routeTo, type Answer, type Route } from "./exchange";
import { retryAfterMs } from "./retry-after";
import { Redirected, TargetError, type Failure } from "./target-error";

const BASE = "/api/v1.1/entity/{entity_id}";
const PAGE_SIZE = 100;
const EXCERPT_LENGTH = 1000;

interface Connection {
  origin: string;
  entityId: string;
  apiKey: string;
  assumptions: Assumptions;
  /** The sandbox runs in this process, so it is never reached through a proxy. */
  isSandbox?: boolean;
}

/** Only `id` and `title` are documented. A target may return more fields. */
export type RemoteArticle = JsonObject & { id: string };

export interface ArticleFilter {
  externalId?: string;
  /** Without it, Graf.ly lists galleries too. */
  type?: "post";
  search?: string;
  offset?: number;
  count?: number;
}

interface ArticlePage {
  articles: RemoteArticle[];
  total: number;
}

const encode = (value: string): string => encodeURIComponent(value.toWellFormed());

export const remoteId = (value: Json | undefined): string | null =>
  (typeof value === "string" && value !== "") || typeof value === "number" ? String(value) : null;

/** An error body that holds one sentence is shown as that sentence; any other is shown whole. */
function errorTextOf(text: string): string {
  const { ok: _ok, ...rest } = parseJsonObject(text) ?? {};
  const [only, ...others] = Object.entries(rest);
  const isSentence = only && others.length === 0 && ["error", "message"].includes(only[0]);
  return isSentence && typeof only[1] === "string" ? only[1] : text;
}

/** Graf.ly's API. Each method makes one request, and throws a `TargetError` unless it succeeded. */
export class GraflyClient {
  readonly assumptions: Assumptions;
  readonly #connection: Connection;
  readonly #route: Route;

  constructor(connection: Connection) {
    this.assumptions = connection.assumptions;
    this.#connection = connection;
    const origin = new URL(connection.origin);
    this.#route = routeTo(origin, connection.isSandbox ? null : proxyFor(origin));
  }

  /** Sends one migration document, and gives Graf.ly's id for it. A stub has none. */
  async intake(document: string): Promise<string | null> {
    return this.#write("POST", this.assumptions.intakePath, document);
  }

  async articles(filter: ArticleFilter): Promise<ArticlePage> {
    const { externalId, type, search, offset = 0, count = PAGE_SIZE } = filter;
    const match = Object.entries({ external_id: externalId, type, search })
      .map(([name, value]) => (value === undefined ? "" : `${name}=${encode(value)}&`))
      .join("");
    const reply = await this.#call("GET", `${BASE}/article?${match}offset=${offset}&count=${count}`);
    const articles = this.#listIn(reply, "articles").map((item) => ({
      ...item,
      id: remoteId(item.id) ?? "",
    }));
    return { articles, total: typeof reply.total === "number" ? reply.total : offset + articles.length };
  }

  async article(id: string): Promise<RemoteArticle> {
    return { ...(await this.#call("GET", this.assumptions.articlePath.replace("{id}", encode(id)))), id };
  }

  /** One of the catalogue's lists, such as `categories` at `/category`. */
  async list(resource: string, field: string): Promise<JsonObject[]> {
    return this.#listIn(await this.#call("GET", `${BASE}/${resource}`), field);
  }

  /** Adds a catalogue item, and gives its id where the target does. */
  async add(resource: string, item: JsonObject): Promise<string | null> {
    const method = resource === "systemtag" ? this.assumptions.systemTagMethod : "POST";
    return this.#write(method, `${BASE}/${resource}`, JSON.stringify(item));
  }

  /** Also cuts off the requests that are under way. */
  close(): void {
    void this.#route.dispatcher.destroy();
  }

  async #write(method: string, path: string, body: string): Promise<string | null> {
    const reply = await this.#call(method, path, body);
    if (reply.ok) return remoteId(reply.id);
    const said = `The target answered ${this.#excerpt(JSON.stringify(reply))}`;
    throw new TargetError(reply.ok === undefined ? "failed" : "refused", said);
  }

  async #call(method: string, path: string, body?: string): Promise<JsonObject> {
    const answer = await exchange(this.#route, {
      method,
      path: path.replace("{entity_id}", encode(this.#connection.entityId)),
      headers: { authorization: this.#connection.apiKey, accept: "application/json", "user-agent": "Galley" },
      body,
      timeoutMs: this.assumptions.timeoutSeconds * 1000,
    });
    const reply = answer.status < 300 ? parseJsonObject(answer.text) : null;
    if (reply) return reply;
    if (body !== undefined && answer.status >= 300 && answer.status < 400)
      throw new Redirected(this.#describe(answer));
    const wait = retryAfterMs(answer.headers["retry-after"], Date.now());
    throw new TargetError(this.#failureOf(answer.status), this.#describe(answer), wait);
  }

  #failureOf(status: number): Failure {
    if (this.assumptions.pauseStatuses.includes(status)) return "denied";
    if (this.assumptions.retryStatuses.includes(status)) return status === 408 ? "failed" : "busy";
    // A gateway stopped waiting, but the Graf.ly behind it may still be working on the request.
    if (status === 502 || status === 504) return "silent";
    if (status >= 500 || status < 300) return "failed";
    return status < 400 ? "misconfigured" : "refused";
  }

  #describe({ status, headers, text }: Answer): string {
    if (status >= 300 && status < 400) {
      return `The target redirects to ${this.#excerpt(headers.location ?? "elsewhere")}. Correct its address.`;
    }
    const said = this.#excerpt(errorTextOf(text));
    return `The target answered ${status}${status < 300 ? " but not in JSON" : ""}${said ? `: ${said}` : "."}`;
  }

  /** The start of a reply, with the API key removed. Error pages sometimes quote the request's headers. */
  #excerpt(text: string): string {
    const { apiKey } = this.#connection;
    const spellings = [apiKey, JSON.stringify(apiKey).slice(1, -1), encodeURIComponent(apiKey)];
    const hidden = spellings.reduce((rest, spelling) => rest.replaceAll(spelling, "[key]"), text);
    return hidden.slice(0, EXCERPT_LENGTH).replace(/\s+/g, " ").trim();
  }

  /**
   * Throws if the reply has no list. If that counted as an empty list, Galley would think that an article had
   * not arrived, and would send it again.
   */
  #listIn(reply: JsonObject, field: string): JsonObject[] {
    if (Array.isArray(reply[field])) return asList(reply[field]).filter(isJsonObject);
    throw new TargetError("misconfigured", `The target's answer has no list of ${field}. Is it a Graf.ly?`);
  }
}
