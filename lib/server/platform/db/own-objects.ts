// Galley may share the schema "public" with other programs. Its own objects are those that its migrations make.
import type pg from "pg";

/** In an order in which they can be dropped. */
const KINDS = ["VIEW", "TABLE", "SEQUENCE", "FUNCTION", "TYPE"] as const;
type Kind = (typeof KINDS)[number];

/** A function's name ends with its arguments, because another program's function may have the same name. */
export type OwnObjects = Record<Kind, Set<string>>;

const KIND = `(${KINDS.join("|")})`;
const NAME = String.raw`"?\w+"?(?:\s*\((?:[^()]|\([^()]*\))*\))?`;
const STATEMENT = new RegExp(
  String.raw`(?:^|;)\s*(CREATE|DROP|ALTER) (?:OR REPLACE |UNLOGGED )?${KIND} (?:IF (?:NOT )?EXISTS )?` +
    String.raw`(${NAME}(?:,\s*${NAME})*)(?:\s+RENAME TO "?(\w+))?`,
  "gm",
);

function namesIn(list: string, kind: Kind): string[] {
  return [...list.matchAll(new RegExp(NAME, "g"))].map(([text]) => {
    const [, name = "", rest = ""] = /^"?(\w+)"?\s*(.*)$/s.exec(text) ?? [];
    return kind === "FUNCTION" ? name + rest.replace(/\s+(DEFAULT|=)\s[^,)]+/g, "") : name;
  });
}

/** What is there after these migrations. A test compares the result with Postgres's catalogue after each one. */
export function ownObjectsAfter(migrations: string[]): OwnObjects {
  const own = Object.fromEntries(KINDS.map((kind) => [kind, new Set()])) as OwnObjects;
  const sql = migrations.join("\n").replace(/^\s*--.*$/gm, "");
  for (const [, verb, kind, list = "", newName] of sql.matchAll(STATEMENT)) {
    const names = own[kind as Kind];
    for (const name of namesIn(list, kind as Kind)) {
      if (verb === "CREATE") names.add(name);
      else if (verb === "DROP" || newName) {
        // A function can be dropped without its arguments, or without their names.
        const namesakes = [...names].filter((each) => each.split("(")[0] === name.split("(")[0]);
        const gone = names.has(name) ? name : (namesakes[0] ?? name);
        if (names.delete(gone) && newName) names.add(gone.replace(/^\w+/, newName));
      }
    }
  }
  return own;
}

/** Without CASCADE, so that Postgres refuses if something of another program's depends on one of them. */
export async function dropOwnObjects(client: pg.Client, own: OwnObjects): Promise<void> {
  for (const kind of KINDS) {
    const names = [...own[kind]].map((name) => name.replace(/^\w+/, 'public."$&"'));
    if (names.length > 0) await client.query(`DROP ${kind} IF EXISTS ${names.join(", ")}`);
  }
}
