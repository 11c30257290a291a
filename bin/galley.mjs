#!/usr/bin/env node
const [command, ...options] = process.argv.slice(2);
const dev = command === "serve" && options.includes("--dev");
const wantsHelp = options.includes("--help") || options.includes("-h");

function fail(sentence) {
  console.error(sentence);
  process.exit(1);
}

// Nothing is imported before this, as an older Node would fail in it.
const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`This is Node ${process.versions.node}, and Galley needs 20.19 or later, so install a newer Node.`);

try {
  const { ensureBuilt } = await import("../scripts/build/ensure-built.mjs");
  const main = await ensureBuilt({ pages: command === "serve" && !dev && !wantsHelp });

  // React and Next read these as they load.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  await import(main);
} catch (error) {
  if (process.env.LOG_LEVEL === "debug") console.error(error);
  fail(`Galley could not load its own files (${error.message.split("\n")[0]}), so install it again.`);
}
