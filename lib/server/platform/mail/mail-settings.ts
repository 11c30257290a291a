import { hostname } from "node:os";
import { z } from "zod";
import { Refusal } from "@/lib/server/platform/base/errors";
import { localOrigin } from "@/lib/server/platform/base/local-origin";
import { publicOrigin } from "@/lib/server/platform/base/public-origin";

export interface MailSettings {
  host: string;
  port: number;
  /** TLS from the first byte. Otherwise Galley uses STARTTLS if the server offers it. */
  secure: boolean;
  requireTLS: boolean;
  login?: { user: string; pass: string };
  from: string;
  digestMinutes: number;
}

const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|::1)$/;

/** The message never repeats the value, which may hold a password. */
const badUrl = (): Refusal =>
  new Refusal(
    "invalid",
    "SMTP_URL must be an address such as smtps://user:password@mail.example.org. " +
      "Write a special character in the password as its code, such as %23 for #.",
  );

function loginOf({ username, password }: URL): MailSettings["login"] {
  try {
    return username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined;
  } catch {
    throw badUrl();
  }
}

const isAddress = (text: string | undefined): text is string => z.email().safeParse(text).success;

function senderOf(user: string | undefined): string {
  const given = process.env.SMTP_FROM;
  if (given && !isAddress(given))
    throw new Refusal("invalid", "SMTP_FROM must be a plain mail address, such as galley@example.org.");
  if (given) return given;
  if (isAddress(user)) return user;
  const own = `galley@${new URL(publicOrigin() ?? "http://localhost").hostname}`;
  return isAddress(own) ? own : `galley@${hostname()}`;
}

/** `undefined` unless `SMTP_URL` is set. */
export function mailSettings(): MailSettings | undefined {
  const given = process.env.SMTP_URL;
  if (!given) return undefined;
  const url = /^smtps?:\/\//i.test(given) ? URL.parse(given) : null;
  if (!url?.hostname || url.hash || url.pathname.length > 1) throw badUrl();
  const digestMinutes = Number(process.env.GALLEY_DIGEST_MINUTES || 15);
  if (!(digestMinutes >= 0 && digestMinutes <= 10_080))
    throw new Refusal("invalid", "GALLEY_DIGEST_MINUTES must be a number from 0 to 10080.");

  const host = url.hostname.replace(/^\[|\]$/g, "");
  const secure = url.protocol === "smtps:";
  const login = loginOf(url);
  // A password crosses a network only when it is encrypted, unless the operator says otherwise.
  const asked = url.searchParams.get("requireTLS");
  const requireTLS = asked === null ? !!login && !LOOPBACK.test(host) : asked !== "false";
  const port = Number(url.port) || (secure ? 465 : 587);
  return { host, port, secure, requireTLS, login, from: senderOf(login?.user), digestMinutes };
}

/** A path in the console as a whole address, for a mail. */
export const consoleUrl = (path: string): string => (publicOrigin() ?? localOrigin()) + path;
