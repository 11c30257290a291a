// Every command loads this, so it imports nothing that is slow to load or that can fail.
import { clauseOf } from "@/lib/network/fault-words";
import { Refusal } from "@/lib/server/platform/base/errors";
import { cureFor } from "@/lib/server/platform/db/postgres-cure";

interface Fault extends NodeJS.ErrnoException {
  /** Where Prisma keeps the error that Postgres gave. */
  meta?: { driverAdapterError?: Fault };
  cause?: { originalCode?: string; originalMessage?: string };
}

const CURES: [RegExp, string][] = [
  [/^(ENOSPC|EDQUOT)/, "free some space on the disk"],
  [/^(EACCES|EPERM|EROFS)/, "run it as a user that may use that file, or choose another place"],
  [/^(EMFILE|ENFILE)/, "raise the limit on open files"],
  [/^(ERR_)?MODULE_NOT_FOUND|production build/, "install Galley again"],
  [/Connection terminated|not queryable|reach database/, "check that Postgres is running, and try again"],
];

/** One sentence with the cause and the cure, whatever was thrown. */
export function explainFailure(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const fault = Object(error) as Fault;
  const { originalCode, originalMessage } = (fault.meta?.driverAdapterError ?? fault).cause ?? {};
  const [code, cause] = [String(originalCode ?? fault.code ?? ""), clauseOf(originalMessage ?? error)];
  const cure = cureFor(code) ?? CURES.find(([pattern]) => pattern.test(`${code} ${cause}`))?.[1];
  return cure
    ? `Galley stopped (${cause}), so ${cure}.`
    : `Galley stopped on an error that it did not expect (${cause}); run it again with LOG_LEVEL=debug, and report what that prints.`;
}

export function exitWithFailure(error: unknown): never {
  if (process.env.LOG_LEVEL === "debug") console.error(error);
  console.error(explainFailure(error));
  process.exit(1);
}

/** Once a server or worker is running, a crash needs its stack trace, and Next survives a page's errors. */
export function stopExplainingCrashes(): void {
  process.off("uncaughtException", exitWithFailure);
}
