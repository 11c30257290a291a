/** The line that says why: from `initdb`, from `postgres`, or from a `postgres` that had no log yet. */
const REASONS = [
  /(?:FATAL|PANIC): {2}(?!the database system is)(.*)/,
  /^initdb: error: (.*)/m,
  /^(?!\d{4}-)(\S.*)/m,
];

const CURES: [RegExp, string][] = [
  [
    /administrative permissions/,
    "Postgres refuses to run as an administrator, so start Galley from a terminal that is not elevated, or set DATABASE_URL",
  ],
  [
    /No space left on device|quota exceeded/,
    "the disk is full, so free some space, or set GALLEY_DATA_DIR to a folder on another",
  ],
  [
    /database files are incompatible/,
    "its files are from another version of Postgres, so back up with the Galley that made them, and restore into a new GALLEY_DATA_DIR",
  ],
  [
    /invalid permissions|wrong ownership|Permission denied/,
    "its files have the wrong owner or permissions, so give the folder postgres to Galley's user with mode 700",
  ],
];

/** The cause and the cure, from what Postgres or `initdb` printed. */
export function explainFailedStart(output: string, otherwise: string): string {
  const known = CURES.find(([pattern]) => pattern.test(output))?.[1];
  const reason = REASONS.map((pattern) => pattern.exec(output)?.[1]).find(Boolean) ?? "it gave no reason";
  return known ?? `${reason.replace(/\.?\s*$/, "")}, so ${otherwise}`;
}
