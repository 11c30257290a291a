import { db } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";

const MAX_ATTEMPTS = 10;
const WINDOW_MINUTES = 15;

/**
 * Limits password attempts for an email address. An attempt is counted before it is made, so that many
 * attempts at the same moment cannot pass the limit.
 */
export async function limitAttempts<T>(email: string, attempt: () => Promise<T>): Promise<T> {
  await db()
    .$executeRaw`DELETE FROM sign_in_attempt WHERE since < now() - ${WINDOW_MINUTES}::int * interval '1 minute'`;
  const [count] = await db().$queryRaw<{ attempts: number; minutes: number }[]>`
    INSERT INTO sign_in_attempt AS a VALUES (${email}, 1, now())
    ON CONFLICT (email) DO UPDATE SET attempts = a.attempts + 1
    RETURNING attempts, floor(extract(epoch FROM greatest(now(), since) - since) / 60)::int AS minutes`;
  if (count && count.attempts > MAX_ATTEMPTS) {
    const wait = Math.max(1, WINDOW_MINUTES - count.minutes);
    throw new Refusal(
      "too_many",
      `Too many wrong passwords. Try again in ${wait} minute${wait === 1 ? "" : "s"}, or ask an admin for a password link.`,
    );
  }
  const result = await attempt();
  await db().signInAttempt.deleteMany({ where: { email } });
  return result;
}
