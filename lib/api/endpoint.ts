import { z } from "zod";
import type { Permission } from "./roles";

/** One call of the HTTP API. The router, the clients and the OpenAPI document are all built from these. */
export interface Endpoint {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Beneath `/api/v1`, with parameters in braces: `/batches/{id}`. */
  path: string;
  summary: string;
  permission: Permission | "public";
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** `bytes` leaves the request's stream to the handler. */
  body?: z.ZodType | "bytes";
  /** A media type stands for a download, for which the handler returns its own `Response`. */
  reply: z.ZodType | `${string}/${string}`;
  /** 200 unless given. */
  status?: number;
}

export const endpoint = <const E extends Endpoint>(definition: E): E => definition;

type Part = "params" | "query" | "body";

/** What a caller passes. */
export type Input<E extends Endpoint> = {
  [P in Part as E[P] extends z.ZodType ? P : never]: z.input<E[P]>;
};

/** What a handler receives. */
export type Parsed<E extends Endpoint> = {
  [P in Part as E[P] extends z.ZodType ? P : never]: z.output<E[P]>;
};

export type Reply<E extends Endpoint> = E["reply"] extends z.ZodType ? z.output<E["reply"]> : Response;

export const ErrorReply = z.object({ error: z.object({ code: z.string(), message: z.string() }) });
export const Done = z.object({ ok: z.literal(true) });
export const IdParams = z.object({ id: z.string().max(100) });
export const RowId = z.coerce.number<number | string>().int().min(1).max(2_147_483_647);
export const RowParams = z.object({ id: RowId });
