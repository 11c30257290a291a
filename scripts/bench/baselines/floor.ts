import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { timed } from "@/scripts/bench/measure";
import { linesOf } from "./lines";

/** The least that any loader must do: JSON.parse each line, and COPY it into a `jsonb` column. */
export async function timeFloor(url: string, path: string): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  async function* rows(): AsyncGenerator<string> {
    for await (const lines of linesOf(path)) {
      let text = "";
      for (const line of lines) {
        JSON.parse(line);
        text += `${line.replaceAll("\\", "\\\\")}\n`;
      }
      yield text;
    }
  }
  try {
    await client.query("CREATE TABLE floor (document jsonb)");
    return await timed(() => pipeline(rows, client.query(copyFrom("COPY floor FROM STDIN"))));
  } finally {
    await client.end();
  }
}
