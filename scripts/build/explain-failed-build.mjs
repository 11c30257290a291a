const CURES = [
  [/ENOSPC|EDQUOT/, "the disk is full, so free some space"],
  [
    /EACCES|EPERM|EROFS/,
    "this user may not write to its folder, so run `npm run build` once as the folder's owner",
  ],
  [/spawnSync npm ENOENT/, "npm was not found, so install it or add it to PATH"],
  [
    /ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ECONNRESET|ETIMEDOUT/,
    "npm could not reach its registry, so check the network and npm's proxy settings",
  ],
  [
    /SIGKILL|heap out of memory/,
    "the machine ran out of memory, so free some, or build a tarball on another",
  ],
];

/** One sentence where the cause is known. Otherwise a tool's own output follows, as it names the faulty line. */
export function explainFailedBuild({ message }) {
  const known = CURES.find(([pattern]) => pattern.test(message))?.[1];
  if (known && process.env.LOG_LEVEL !== "debug") return `Galley could not be built: ${known}.`;
  const output = process.env.LOG_LEVEL === "debug" ? message : message.replace(/^\s+at .*\n/gm, "");
  return `Galley could not be built, so mend what this says, or install it again:\n${output}`;
}
