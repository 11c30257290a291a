import { randomBytes } from "node:crypto";
import { isOutage } from "@/lib/server/platform/db/outage";
import { Refusal } from "@/lib/server/platform/base/errors";
import { log } from "@/lib/server/platform/base/log";

/** How Postgres and Prisma refuse text that cannot be stored. */
const UNSTORABLE =
  /invalid byte sequence|unsupported Unicode escape|lone leading surrogate|end of hex escape/;

export function errorReply(status: number, code: string, message: string, headers?: HeadersInit): Response {
  return Response.json({ error: { code, message } }, { status, headers });
}

export async function errorResponse(error: unknown, request: Request): Promise<Response> {
  if (error instanceof Refusal) {
    const headers = error.status === 401 ? { "www-authenticate": "Bearer" } : undefined;
    return errorReply(error.status, error.code, error.message, headers);
  }
  if (request.signal.aborted) return errorReply(400, "invalid", "The request was cut off.");
  if (error instanceof Error && UNSTORABLE.test(error.message)) {
    return errorReply(400, "invalid", "The request holds a character that cannot be stored, such as NUL.");
  }
  if (await isOutage(error)) {
    return errorReply(503, "unavailable", "The database is not answering. Try again in a moment.", {
      "retry-after": "2",
    });
  }
  const reference = randomBytes(4).toString("hex");
  log.error({ err: error, reference }, "request failed");
  return errorReply(
    500,
    "internal",
    `Something went wrong in Galley. Its log has the details under ${reference}.`,
  );
}
