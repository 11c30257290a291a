import { withConnection } from "./connect";

const LOST_CODE = /^(57P0[123]|08...|P100[12]|P1017)$/;
const LOST_MESSAGE =
  /connection terminated|terminating connection|not queryable|server has closed the connection|can't reach database|database system is/i;

export const databaseAnswers = (): Promise<boolean> =>
  withConnection(process.env.DATABASE_URL, async () => true).catch(() => false);

/** Whether a failure came from Postgres going away. The driver and Prisma each word that in several ways. */
export async function isOutage(error: unknown): Promise<boolean> {
  const { code = "", message = "" } = Object(error) as { code?: unknown; message?: unknown };
  return LOST_CODE.test(String(code)) || LOST_MESSAGE.test(String(message)) || !(await databaseAnswers());
}
