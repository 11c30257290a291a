// Brings the build up to date. With --no-pages it leaves out the console, which is the slow part.
import { ensureBuilt } from "./build/ensure-built.mjs";

await ensureBuilt({ pages: !process.argv.includes("--no-pages") });
