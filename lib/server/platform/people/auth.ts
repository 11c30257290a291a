import { prismaAdapter } from "better-auth/adapters/prisma";
import { betterAuth } from "better-auth/minimal";
import { db } from "@/lib/server/platform/db/client";
import { log } from "@/lib/server/platform/base/log";
import { publicOrigin } from "@/lib/server/platform/base/public-origin";
import { keyFor, secretFingerprint } from "@/lib/server/platform/base/secrets";

const SESSION_DAYS = 30;

function configure() {
  return betterAuth({
    baseURL: publicOrigin() ?? "http://localhost",
    secret: keyFor("sessions").toString("hex"),
    database: prismaAdapter(db(), { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: SESSION_DAYS * 86_400, disableSessionRefresh: true },
    user: {
      additionalFields: {
        role: { type: "string", input: false },
        removedAt: { type: "date", input: false, required: false },
      },
    },
    advanced: {
      // Browsers share cookies between ports, so instances side by side need different names.
      cookiePrefix: `galley-${secretFingerprint()}`,
      useSecureCookies: publicOrigin()?.startsWith("https:") ?? false,
    },
    telemetry: { enabled: false },
    logger: { log: (level, message) => log.debug({ auth: level }, message) },
  });
}

let current: { prisma: object; auth: ReturnType<typeof configure> } | undefined;

/** better-auth checks passwords and keeps sessions. Its own HTTP routes are not served, so there is no sign-up. */
export function auth(): ReturnType<typeof configure>["api"] {
  if (current?.prisma !== db()) current = { prisma: db(), auth: configure() };
  return current.auth.api;
}
