import { once } from "node:events";
import { expect } from "@playwright/test";
import { COMMANDS, freePort, type Network, type Programs, type Send } from "./driver";

/** WebKitGTK has no headless mode, so it gets a display that nobody sees. */
export async function startWebKit(programs: Programs, { allowed, proxyPort }: Network): Promise<Send> {
  const xvfb = programs.start("Xvfb", [
    "-displayfd",
    "1",
    "-screen",
    "0",
    "1440x1000x24",
    "-nolisten",
    "tcp",
  ]);
  const [display] = (await once(xvfb.stdout!, "data")) as [Buffer];
  const port = await freePort();
  programs.start("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
    DISPLAY: `:${display.toString().trim()}`,
    NO_AT_BRIDGE: "1",
    // There is no graphics card, and imitating one is slow.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  });

  async function call(path: string, body?: object): Promise<unknown> {
    const init = body && { method: "POST", body: JSON.stringify(body) };
    const signal = AbortSignal.timeout(60_000);
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { ...init, signal });
    const { value } = (await response.json()) as { value: unknown };
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${JSON.stringify(value)}`);
    return value;
  }

  await expect(() => call("status")).toPass({ intervals: [50], timeout: 60_000 });
  const address = `127.0.0.1:${proxyPort}`;
  const proxy = { proxyType: "manual", httpProxy: address, sslProxy: address, noProxy: [allowed] };
  const { sessionId } = (await call("session", { capabilities: { alwaysMatch: { proxy } } })) as {
    sessionId: string;
  };
  return (command, parameters) => call(`session/${sessionId}/${COMMANDS[command][0]}`, parameters);
}
