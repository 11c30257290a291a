import { Logger } from "graphile-worker";
import { log } from "@/lib/server/platform/base/log";

/** The queue's own chatter. What matters to an operator is logged by `runJob` and the heartbeat. */
export const queueLogger: Logger = new Logger(() => (level, message) => log.debug({ queue: level }, message));
