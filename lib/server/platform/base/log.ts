import pino from "pino";
import { Refusal } from "./errors";

const LEVELS = [...Object.keys(pino.levels.values), "silent"];
const level = process.env.LOG_LEVEL?.toLowerCase() || "info";
if (!LEVELS.includes(level))
  throw new Refusal("invalid", `LOG_LEVEL must be one of ${LEVELS.join(", ")}, not "${level}".`);

/** JSON lines on standard error, so that a command's own output stays clean. */
export const log = pino({ level }, pino.destination(2));
