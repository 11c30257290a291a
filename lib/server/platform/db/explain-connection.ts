import { clauseOf, isUntrusted } from "@/lib/network/fault-words";

const UNREADABLE = /Invalid URL|URI malformed/;

export const MALFORMED_URL =
  "DATABASE_URL must look like postgresql://user:password@host:5432/database, with any #, /, ? or % in the password percent-encoded.";

/** Cause and cure, by what the code or the message holds. A pooler uses one code for all, so messages count too. */
const FAULTS: [RegExp, string][] = [
  [/^ECONNREFUSED|^ENOENT connect/, "nothing is listening there, so start Postgres or correct DATABASE_URL"],
  [/^ENOTFOUND|^EAI_AGAIN/, "no host has that name, so correct DATABASE_URL"],
  [
    /^ETIMEDOUT|^E(HOST|NET)UNREACH|timeout expired/,
    "it does not answer, so check the host and port in DATABASE_URL, and any firewall between",
  ],
  [
    /Query read timeout|query_wait_timeout|max_client_conn/,
    "its pooler has no connection to give, so check that the pooler reaches Postgres, and raise its pool size",
  ],
  [/^53300/, "it has no connection to spare, so raise max_connections or the user's connection limit"],
  [/^57P03/, "it is starting or stopping, so try again in a moment"],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    "its certificate is for another host, so use that host's name in DATABASE_URL, or sslmode=verify-ca with sslrootcert to check only the authority",
  ],
  [
    /^CERT_HAS_EXPIRED|^CERT_NOT_YET_VALID/,
    "its certificate is out of date, so renew it, or correct this machine's clock",
  ],
  [
    /does not support SSL/,
    "it offers no TLS, so turn that on in Postgres, or set sslmode=disable in DATABASE_URL",
  ],
  [
    /pg_hba.*no encryption|SSL required/,
    "it does not let this user in from here without TLS, so add sslmode=require to DATABASE_URL, or a line to pg_hba.conf",
  ],
  [/pg_hba/, "it does not let this user in from here, so add a line to its pg_hba.conf"],
  [/password must be a/, "it asks for a password, so add one to DATABASE_URL"],
  [
    /^28...|authentication failed|no such user/,
    "it does not accept the user or the password, so correct them in DATABASE_URL",
  ],
  [
    /^3D000|no such database|database ".*" does not exist/,
    "there is no such database, so make it with createdb, or correct its name in DATABASE_URL",
  ],
  [/permission denied for database/, "this user may not connect to it, so make the user its owner"],
  [
    /unsupported startup parameter/,
    "its pooler takes no start-up options, so unset PGOPTIONS, and write those in DATABASE_URL as -c name=value",
  ],
  [
    /^ECONNRESET|Connection terminated/,
    "it closed the connection, so check that the port in DATABASE_URL is that of Postgres",
  ],
];

function causeAndCure(error: unknown): string {
  const { code = "", message = "", syscall, path } = Object(error) as NodeJS.ErrnoException;
  if (isUntrusted(code)) {
    return (
      "its certificate comes from an authority that Galley does not know, so add sslrootcert=/path/to/authority.pem " +
      "to DATABASE_URL, or use sslmode=no-verify to encrypt without checking, as psql does"
    );
  }
  if (syscall === "open") return `the file ${path} cannot be read, so correct its path in DATABASE_URL`;
  const known = FAULTS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
  return known ?? `${clauseOf(error)}, so check DATABASE_URL and the server's log`;
}

/** One sentence on why a connection failed. It never holds the password. */
export function explainConnection(error: unknown, url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // A bare / or # in a password turns the rest of it into a path, which must not be shown.
  const isSplit =
    parsed && !parsed.username && `${parsed.pathname}${parsed.search}${parsed.hash}`.includes("@");
  if (isSplit || UNREADABLE.test(String(error))) return MALFORMED_URL;
  const place = parsed ? `at ${parsed.host}${parsed.pathname}` : "in DATABASE_URL";
  return `Cannot reach the database ${place}: ${causeAndCure(error)}.`;
}
