// The sandbox in a process of its own, so that it slows the bare loop no more than it slows Galley.
import pg from "pg";
import { startSandbox } from "@/lib/grafly/sandbox/start-sandbox";

const pool = new pg.Pool({ connectionString: process.env.SANDBOX_DATABASE, max: 20 });
const apiKey = process.env.SANDBOX_KEY ?? "";
const { origin } = await startSandbox({ query: (text, values) => pool.query(text, values), apiKey });
process.once("disconnect", () => process.exit());
process.send?.(origin);
