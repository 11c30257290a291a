import { Refusal } from "@/lib/server/platform/base/errors";

export interface DatabaseUrl {
  /** For the driver. It holds no start-up option, because a pooler would refuse one. */
  connectionString: string | undefined;
  /** What the URL's `options` ask for, to be set once the connection is open. */
  settings: Map<string, string>;
}

/** The driver would send these at start-up. Galley names its own connections, and allows no time limit. */
const OVERRULED = [
  "application_name",
  "statement_timeout",
  "lock_timeout",
  "idle_in_transaction_session_timeout",
  "query_timeout",
];

const otherSchema = (given: string): Refusal =>
  new Refusal(
    "invalid",
    `Galley works only in the schema "public", so remove ${given} from DATABASE_URL, and give Galley a database of its own if you want it apart.`,
  );

/** Reads `-c name=value` and `--name=value`. Some hosting services route by other words, which are kept. */
function readOptions(options: string): { settings: Map<string, string>; otherWords: string[] } {
  const settings = new Map<string, string>();
  const otherWords: string[] = [];
  for (const [word, name, value = ""] of options.matchAll(/(?:-c\s*|--)([\w.-]+)=((?:\\.|\S)*)|\S+/g)) {
    if (name) settings.set(name.toLowerCase().replaceAll("-", "_"), value.replace(/\\(.)/g, "$1"));
    else otherWords.push(word);
  }
  return { settings, otherWords };
}

function refuseOtherSchema(schema: string | null, searchPath: string | undefined): void {
  if (schema && schema !== "public") throw otherSchema(`schema=${schema}`);
  const first = searchPath?.split(/[\s,"]+/).find((name) => name && name !== "$user");
  if (first && first !== "public") throw otherSchema(`search_path=${searchPath}`);
}

/** The driver checks the certificate and the host's name in all these modes, but prints a long warning. */
function spellOutTls(query: URLSearchParams): void {
  if (query.get("sslrootcert") === "system") {
    query.delete("sslrootcert");
    query.set("sslmode", "verify-full");
  }
  if (query.has("uselibpqcompat")) return;
  const mode = query.get("sslmode") ?? "";
  if (mode === "verify-ca" && query.has("sslrootcert")) query.set("uselibpqcompat", "true");
  else if (["prefer", "require", "verify-ca"].includes(mode)) query.set("sslmode", "verify-full");
}

/** It does not use `URL`, which refuses the address of a socket: `postgresql://me@/galley?host=/run/postgresql`. */
export function readDatabaseUrl(url: string | undefined): DatabaseUrl {
  const [, address, search] = /^([^?]*)\?(.*)$/s.exec(url ?? "") ?? [];
  if (!address) return { connectionString: url, settings: new Map() };
  const query = new URLSearchParams(search);
  const { settings, otherWords } = readOptions(query.getAll("options").join(" "));
  refuseOtherSchema(query.get("schema"), settings.get("search_path"));
  for (const name of [...OVERRULED, "options", "schema"]) query.delete(name);
  for (const name of OVERRULED) settings.delete(name);
  if (otherWords.length > 0) query.set("options", otherWords.join(" "));
  spellOutTls(query);
  // In an address with a space or a bare %, the driver would encode the escapes a second time.
  const rest = query.toString().replaceAll("%2F", "/");
  return { connectionString: rest ? `${address}?${rest}` : address, settings };
}
