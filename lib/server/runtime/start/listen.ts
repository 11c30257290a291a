import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/server/platform/base/errors";
import { localOrigin } from "@/lib/server/platform/base/local-origin";

/** A Galley that was just killed may take a moment to let go of its port. */
const TRIES = 8;

function refusalOf({ code, message }: NodeJS.ErrnoException, host: string, port: number): Refusal {
  if (code === "EADDRINUSE") {
    return new Refusal(
      "conflict",
      `Port ${port} is already in use; stop what is using it, or set PORT to another.`,
    );
  }
  if (code === "EACCES")
    return new Refusal("forbidden", `This user may not listen on port ${port}; set PORT to another.`);
  return new Refusal(
    "invalid",
    `Cannot listen on HOST ${host} (${code ?? message}); set it to an address of this machine, such as 127.0.0.1.`,
  );
}

/** Listens on `HOST` and `PORT`, and gives the address at which a browser on this machine finds it. */
export async function listen(server: Server): Promise<string> {
  const host = process.env.HOST || "127.0.0.1";
  const given = process.env.PORT || "3000";
  const port = /^\d+$/.test(given) ? Number(given) : Infinity;
  if (port > 65_535) throw new Refusal("invalid", `PORT must be a number up to 65535, not "${given}".`);

  for (let tries = 1; !server.listening; tries++) {
    await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "EADDRINUSE" || tries === TRIES) throw refusalOf(error, host, port);
      return sleep(200);
    });
  }
  return localOrigin((server.address() as AddressInfo).port);
}
