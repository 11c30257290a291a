const CURES: [RegExp, string][] = [
  [
    /^(42P07|42710|42723)$/,
    "rename that object, which is not Galley's, or give Galley a database of its own",
  ],
  [/^42501$/, "connect as the user that owns the database and Galley's tables"],
  [/^25006$/, "point DATABASE_URL at a database that can be written, not at a read-only one"],
  [/^53100$/, "free some space on the database's disk"],
  [/^53300$/, "raise max_connections or the user's connection limit"],
  [/^(57P0[123]|08...)$/, "check that Postgres is running, and try again"],
  [/^(42P01|42703)$/, "restore a backup, as a part of Galley's tables is missing"],
];

/** What an operator can do about an error with this code of Postgres's. It reads on from "so". */
export const cureFor = (code = ""): string | undefined => CURES.find(([pattern]) => pattern.test(code))?.[1];
