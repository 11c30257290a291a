import pino from "pino";

/** JSON lines on standard error, so that a command's own output stays clean. */
export const log = pino({ level: process.env.LOG_LEVEL ?? "info" }, pino.destination(2));
