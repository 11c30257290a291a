#!/usr/bin/env node
import { ensureBuilt } from "../scripts/build/ensure-built.mjs";

const [command, ...options] = process.argv.slice(2);
const dev = command === "serve" && options.includes("--dev");
const wantsHelp = options.includes("--help") || options.includes("-h");

const main = await ensureBuilt({ pages: command === "serve" && !dev && !wantsHelp });

// React and Next read these as they load.
Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
await import(main);
