import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

// Previews are pages of the API, with policies of their own, so nothing remote is needed here.
const policy = (scripts: string): string =>
  [
    "default-src 'self'",
    `script-src 'self' ${scripts}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join("; ");

/** Only the console's own scripts run in its pages. Next reads the nonce from the request. */
export function setPageHeaders(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  development: boolean,
): void {
  const nonce = randomBytes(16).toString("base64");
  const header = policy(`'nonce-${nonce}'${development ? " 'unsafe-eval'" : ""}`);
  incoming.headers["content-security-policy"] = header;
  incoming.headers["x-nonce"] = nonce;
  outgoing.setHeader("content-security-policy", header);
  outgoing.setHeader("x-content-type-options", "nosniff");
  outgoing.setHeader("referrer-policy", "same-origin");
  outgoing.setHeader("cross-origin-opener-policy", "same-origin");
  // A sandboxed frame has no origin, so its fonts count as foreign.
  if (/\.(woff2?|ttf|otf)(\?|$)/.test(incoming.url ?? ""))
    outgoing.setHeader("access-control-allow-origin", "*");
}
