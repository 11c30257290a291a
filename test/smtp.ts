import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer } from "smtp-server";

export const SMTP_PASSWORD = "p@ss/w#rd of the mail server";

/** What the server does with the next mail. `silence` keeps the mail, and hangs up without saying so. */
type Fault = { at: "recipient" | "text"; code: number; echo?: boolean } | "silence";

/** A real mail server on loopback, which asks for a password. */
export async function startSmtp() {
  const received: (Email & { envelope: string[] })[] = [];
  const faults: Fault[] = [];
  const refusal = (responseCode: number, words: string) => Object.assign(new Error(words), { responseCode });
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      password === SMTP_PASSWORD ? done(null, { user: username }) : done(refusal(535, `Wrong: ${password}`)),
    onRcptTo(_address, _session, done) {
      const [fault] = faults;
      if (!fault || fault === "silence" || fault.at !== "recipient") return done();
      faults.shift();
      done(refusal(fault.code, "Mailbox unavailable"));
    },
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(await buffer(stream));
      const fault = faults.shift();
      if (fault && fault !== "silence")
        return done(refusal(fault.code, fault.echo ? `Spam: ${mail.text!.match(/http\S+/)}` : "Try later"));
      received.push({ ...mail, envelope: envelope.rcptTo.map(({ address }) => address) });
      if (fault) for (const connection of server.connections) connection.close();
      else done();
    },
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.server.address() as AddressInfo;
  const urlWith = (password: string) => `smtp://galley:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  const close = () => new Promise<void>((resolve) => server.close(resolve));
  return { url: urlWith(SMTP_PASSWORD), urlWith, received, faults, close };
}
