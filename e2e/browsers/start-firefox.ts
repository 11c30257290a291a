import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import path from "node:path";
import { expect } from "@playwright/test";
import { COMMANDS, type Network, type Programs, type Send } from "./driver";

const preferences = ({ allowed, proxyPort }: Network) => ({
  "marionette.port": 0,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
  "network.proxy.no_proxies_on": allowed,
  "network.proxy.allow_hijacking_localhost": true,
  // Firefox would otherwise go round a proxy that refuses its own calls, and look up names itself.
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "media.peerconnection.enabled": false,
  // Fewer processes and frames cost less time.
  "fission.autostart": false,
  "dom.ipc.processPrelaunch.enabled": false,
  "ui.prefersReducedMotion": 1,
});

/** Marionette is the protocol that geckodriver speaks to Firefox. Each message is `LENGTH:JSON`. */
async function* messagesOf(socket: Socket): AsyncGenerator<unknown> {
  let rest = Buffer.alloc(0);
  for await (const chunk of socket) {
    rest = Buffer.concat([rest, chunk as Buffer]);
    for (let colon = rest.indexOf(":"); colon > 0; colon = rest.indexOf(":")) {
      const end = colon + 1 + Number(rest.subarray(0, colon).toString());
      if (rest.length < end) break;
      yield JSON.parse(rest.subarray(colon + 1, end).toString());
      rest = rest.subarray(end);
    }
  }
}

export async function startFirefox(programs: Programs, network: Network): Promise<Send> {
  const lines = Object.entries(preferences(network)).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(path.join(programs.home, "user.js"), lines.join(""));
  programs.start("firefox-esr", ["--headless", "--marionette", "--no-remote", "--profile", programs.home], {
    MOZ_CRASHREPORTER_DISABLE: "1",
  });
  const port = (): number => Number(readFileSync(path.join(programs.home, "MarionetteActivePort"), "utf8"));
  await expect(() => expect(port()).toBeGreaterThan(0)).toPass({ intervals: [100], timeout: 180_000 });
  const socket = connect(port(), "127.0.0.1").on("error", () => undefined);
  await once(socket, "connect");
  const messages = messagesOf(socket);
  // The first is a greeting.
  await messages.next();

  let sent = 0;
  async function call(name: string, parameters: object = {}): Promise<unknown> {
    const message = JSON.stringify([0, ++sent, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const { value, done } = await messages.next();
    if (done) throw new Error(`Firefox ended during ${name}.`);
    const [, , error, result] = value as [1, number, object | null, { value?: unknown } | null];
    if (error) throw new Error(`Firefox refused ${name}: ${JSON.stringify(error)}`);
    return result?.value;
  }

  await call("NewSession");
  return (command, parameters) => call(COMMANDS[command][1], parameters);
}
