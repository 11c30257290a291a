import { Readable } from "node:stream";
import type { MailSettings } from "./mail-settings";

const CONNECT_MS = 15_000;
const ANSWER_MS = 120_000;

interface Message {
  id: string;
  address: string;
  subject: string;
  text: string;
}

/**
 * Gives one message to the mail server. `beforeText` runs when the server asks for the text. Until it has
 * returned, the server has nothing that it could deliver. So `signal` ends the attempt only before that.
 */
export async function handOver(
  { host, port, secure, requireTLS, login, from }: MailSettings,
  { id, address, subject, text }: Message,
  beforeText: () => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const [{ default: MailComposer }, { default: SMTPConnection }] = await Promise.all([
    import("nodemailer/lib/mail-composer"),
    import("nodemailer/lib/smtp-connection"),
  ]);
  const bytes = await new MailComposer({
    from: { name: "Galley", address: from },
    to: { name: "", address },
    subject,
    text,
    // Every attempt has the same id, by which a mailbox can drop a second copy.
    messageId: `<${id}@${from.split("@").at(-1)}>`,
    headers: { "Auto-Submitted": "auto-generated" },
  })
    .compile()
    .build();

  signal.throwIfAborted();
  const connection = new SMTPConnection({
    host,
    port,
    secure,
    requireTLS,
    connectionTimeout: CONNECT_MS,
    greetingTimeout: CONNECT_MS,
    socketTimeout: ANSWER_MS,
  });
  let stop = (): void => undefined;
  async function* content(): AsyncGenerator<Buffer> {
    signal.removeEventListener("abort", stop);
    await beforeText();
    yield bytes;
  }
  try {
    await new Promise<void>((resolve, reject) => {
      stop = () => reject(signal.reason);
      signal.addEventListener("abort", stop);
      connection
        .on("error", reject)
        .on("end", () => setImmediate(reject, new Error("The connection was closed.")));
      const then = (next: () => void) => (error?: Error | null) => (error ? reject(error) : next());
      const send = (): void =>
        connection.send({ from, to: [address] }, Readable.from(content()), then(resolve));
      connection.connect(then(() => (login ? connection.login(login, then(send)) : send())));
    });
    connection.quit();
  } catch (error) {
    connection.close();
    throw error;
  } finally {
    signal.removeEventListener("abort", stop);
  }
}
