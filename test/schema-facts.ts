// Describes the Prisma schema and a database in the same words, one fact to a line, so that they can be compared.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";

const SQL_TYPES: Record<string, string> = {
  String: "text",
  Int: "int4",
  SmallInt: "int2",
  BigInt: "int8",
  Float: "float8",
  Real: "float4",
  Boolean: "bool",
  DateTime: "timestamp",
  Timestamptz: "timestamptz",
  Bytes: "bytea",
  Json: "jsonb",
};

const INDEX_SUFFIXES: Record<string, string> = { id: "pkey", unique: "key", index: "idx" };

const find = (pattern: RegExp, text: string): string | undefined => pattern.exec(text)?.[1];

interface Block {
  keyword: string;
  name: string;
  sqlName: string;
  body: string;
}

function readBlocks(): Block[] {
  const folder = path.join(PACKAGE_ROOT, "prisma", "schema");
  const text = readdirSync(folder)
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .join("\n");
  return [...text.matchAll(/^(model|enum) (\w+) \{(.*?)^\}/gms)].map(
    ([, keyword = "", name = "", body = ""]) => {
      return { keyword, name, body, sqlName: find(/@@map\("(\w+)"\)/, body) ?? name };
    },
  );
}

/** The columns of a list of fields, such as `batchId, id`. */
const columnsOf = ({ body }: Block, fields = ""): string[] =>
  fields.split(", ").map((field) => find(new RegExp(`^ +${field} .*@map\\("(\\w+)"\\)`, "m"), body) ?? field);

function indexFact(model: Block, kind: string, fields: string, options = ""): string {
  const columns = columnsOf(model, fields);
  const usualName = [model.sqlName, ...(kind === "id" ? [] : columns), INDEX_SUFFIXES[kind]].join("_");
  const name = find(/map: "(\w+)"/, options) ?? usualName;
  const method = find(/type: (\w+)/, options)?.toLowerCase() ?? "btree";
  const where = find(/where: raw\("(.*?)"\)/, options) ?? "true";
  return `${kind} ${name} on ${model.sqlName} ${method} (${columns.join(", ")}) where ${where}`;
}

function keyFact(model: Block, target: Block, relation: string): string {
  const from = columnsOf(model, find(/fields: \[(.*?)\]/, relation)).join(", ");
  const to = columnsOf(target, find(/references: \[(.*?)\]/, relation)).join(", ");
  const [onDelete, onUpdate] = [/onDelete: (\w+)/, /onUpdate: (\w+)/].map((action) => find(action, relation));
  return `foreign key ${model.sqlName} (${from}) to ${target.sqlName} (${to}) onDelete: ${onDelete}, onUpdate: ${onUpdate}`;
}

function modelFacts(model: Block, blocks: Block[]): string[] {
  const fields = model.body.matchAll(/^ +(\w+) +(\w+)(?:\("(\w+)"\))?(\[\]|\?)?(.*)$/gm);
  const ofFields = [...fields].flatMap(([, name = "", type = "", unsupported, mark, rest = ""]) => {
    const other = blocks.find((block) => block.name === type);
    if (other?.keyword === "model") {
      const hasKey = rest.includes("fields:") && !rest.endsWith("/// No foreign key.");
      return hasKey ? [keyFact(model, other, rest)] : [];
    }
    const sqlType = unsupported ?? other?.sqlName ?? SQL_TYPES[find(/@db\.(\w+)/, rest) ?? type];
    const fullType = `${mark === "[]" ? "_" : ""}${sqlType}${mark === "?" ? "?" : ""}`;
    const index = find(/@(id|unique)\b/, rest);
    return [
      `column ${model.sqlName}.${columnsOf(model, name)[0]} ${fullType}`,
      ...(index ? [indexFact(model, index, name)] : []),
    ];
  });
  const indexes = [...model.body.matchAll(/^ +@@(id|unique|index)\(\[(.*?)\](.*)$/gm)];
  return ofFields.concat(indexes.map(([, kind = "", list = "", rest]) => indexFact(model, kind, list, rest)));
}

function schemaFacts(): string[] {
  const blocks = readBlocks();
  return blocks.flatMap((block) =>
    block.keyword === "enum"
      ? `enum ${block.sqlName}: ${block.body.match(/(?<=^ +)\w+/gm)?.join(", ")}`
      : modelFacts(block, blocks),
  );
}

const names = (table: string, numbers: string): string => `(
  SELECT string_agg(attname, ', ' ORDER BY n) FROM unnest(${numbers}) WITH ORDINALITY k (attnum, n)
  JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = k.attnum)`;

const action = (column: string): string => `CASE ${column} WHEN 'a' THEN 'NoAction' WHEN 'r' THEN 'Restrict'
  WHEN 'c' THEN 'Cascade' WHEN 'n' THEN 'SetNull' ELSE 'SetDefault' END`;

// Prisma cannot express an index on an expression, or an index's INCLUDE columns, so both are left out.
const DATABASE_FACTS = `
  WITH tables AS (
    SELECT oid, relname FROM pg_class
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations')
  SELECT format('column %s.%s %s%s', relname, attname, typname, CASE WHEN NOT attnotnull THEN '?' END) AS fact
  FROM tables t JOIN pg_attribute ON attrelid = t.oid AND attnum > 0 JOIN pg_type y ON y.oid = atttypid
  UNION ALL
  SELECT format('enum %s: %s', typname, string_agg(enumlabel, ', ' ORDER BY enumsortorder))
  FROM pg_enum JOIN pg_type y ON y.oid = enumtypid WHERE typnamespace = 'public'::regnamespace GROUP BY typname
  UNION ALL
  SELECT format('foreign key %s (%s) to %s (%s) onDelete: %s, onUpdate: %s', t.relname, ${names("t.oid", "conkey")},
    f.relname, ${names("f.oid", "confkey")}, ${action("confdeltype")}, ${action("confupdtype")})
  FROM pg_constraint JOIN tables t ON t.oid = conrelid JOIN tables f ON f.oid = confrelid
  UNION ALL
  SELECT format('%s %s on %s %s (%s) where %s',
    CASE WHEN indisprimary THEN 'id' WHEN indisunique THEN 'unique' ELSE 'index' END, i.relname, t.relname, amname,
    ${names("t.oid", "indkey[0:indnkeyatts - 1]")}, coalesce(pg_get_expr(indpred, t.oid), 'true'))
  FROM pg_index JOIN tables t ON t.oid = indrelid JOIN pg_class i ON i.oid = indexrelid JOIN pg_am m ON m.oid = i.relam
  WHERE indexprs IS NULL`;

/** What only one of the two has. */
export async function driftOf(client: pg.Client): Promise<{ schema: string[]; database: string[] }> {
  const schema = schemaFacts();
  const database = (await client.query<{ fact: string }>(DATABASE_FACTS)).rows.map(({ fact }) => fact);
  return {
    schema: schema.filter((fact) => !database.includes(fact)),
    database: database.filter((fact) => !schema.includes(fact)),
  };
}
