import type { Endpoint, Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";

type Call<E extends Endpoint> = Parsed<E> & {
  actor: E["permission"] extends "public" ? Actor | null : Actor;
  request: Request;
};

export interface Route {
  endpoint: Endpoint;
  /** The router has checked the role and parsed the input with the endpoint's schemas. */
  handle(call: never): Promise<unknown>;
}

/** A handler may return a `Response` of its own to stream or to set cookies. */
export function route<E extends Endpoint>(
  endpoint: E,
  handle: (call: Call<E>) => Promise<Reply<E> | Response>,
): Route {
  return { endpoint, handle };
}
