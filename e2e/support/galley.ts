import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { getBatch, loadSample, uploadBatch } from "@/lib/api/batches";
import { getLegacySite } from "@/lib/api/legacy-site";
import { getMe, resetPassword, updateMe } from "@/lib/api/people";
import type { Role } from "@/lib/api/roles";
import { getHealth } from "@/lib/api/system";
import { disconnect, pool } from "@/lib/server/platform/db/client";
import { withConnection } from "@/lib/server/platform/db/connect";
import { grantToken } from "@/lib/server/platform/people/grant-token";
import { bytesOf, clientOver, withToken, type Client, type Upload } from "@/test/client";
import { serveGalley, type Env, type GalleyProcess } from "@/test/galley-process";
import { createDatabase } from "@/test/postgres";
import { rewind, takeSnapshot, type Snapshot } from "@/test/snapshot";

export const PASSWORD = "a long test password";
const SECRET = "a secret that only the tests ever use";

const AT_WORK = `
  SELECT FROM graphile_worker._private_jobs WHERE locked_by IS NOT NULL OR run_at < now() + interval '2 seconds'
  UNION ALL SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
    AND backend_type = 'client backend' AND state <> 'idle'`;

/** Waits until two looks in a row find no job and no query under way. Gives up after a few seconds. */
async function comesToRest(): Promise<boolean> {
  for (let [looks, quiet] = [0, 0]; looks < 100; looks++, await sleep(50)) {
    quiet = (await pool().query(AT_WORK)).rowCount ? 0 : quiet + 1;
    if (quiet === 2) return true;
  }
  return false;
}

const emailOf = (name: string): string => `${name.replaceAll(" ", ".").toLowerCase()}@example.org`;

/** A real `galley serve` on a database of its own. People are made on first use; give a name to have a second. */
export class Galley {
  private readonly tokens = new Map<string, Promise<string>>();
  private readonly cookies = new Map<string, Promise<string>>();

  private constructor(
    readonly server: GalleyProcess & { origin: string },
    /** What another `galley` command needs to join this one. */
    readonly env: Env,
    private readonly dropDatabase: () => Promise<void>,
    private readonly asStarted: Snapshot,
  ) {}

  /** One at a time in a process, which joins its database to make people: `galley token` is slow to start. */
  static async start(): Promise<Galley> {
    const { GALLEY_TEST_DATABASE_URL, GALLEY_TEST_TEMPLATE_URL } = process.env;
    const database = await createDatabase(GALLEY_TEST_DATABASE_URL!, GALLEY_TEST_TEMPLATE_URL);
    process.env.DATABASE_URL = database.url;
    const env = { DATABASE_URL: database.url, GALLEY_SECRET: SECRET };
    const server = await serveGalley(env);
    await comesToRest();
    return new Galley(server, env, database.close, await takeSnapshot(pool(), { live: true }));
  }

  /** Makes this Galley as it was when it started, which costs far less than a start. False if it cannot. */
  async reset(): Promise<boolean> {
    this.tokens.clear();
    this.cookies.clear();
    const healthy = await this.anonymous(getHealth).catch(() => false);
    if (!healthy || !(await comesToRest())) return false;
    return withConnection(this.env.DATABASE_URL, (client) => rewind(client, this.asStarted));
  }

  get origin(): string {
    return this.server.origin;
  }

  readonly anonymous: Client = clientOver((path, init) => fetch(this.origin + path, init));

  token(role: Role, name: string = role): Promise<string> {
    return remember(this.tokens, name, async () => {
      const { token } = await grantToken(emailOf(name), role);
      await this.clientWith(async () => token)(updateMe, { body: { name } });
      return token;
    });
  }

  api(role: Role, name: string = role): Client {
    return this.clientWith(() => this.token(role, name));
  }

  /** The sign-in cookie as `name=value`, got as a person would: by a link from an admin, and a password. */
  cookie(role: Role, name: string = role): Promise<string> {
    return remember(this.cookies, name, async () => {
      const { id } = await this.api(role, name)(getMe);
      const { path } = await this.api("admin")(resetPassword, { params: { id } });
      const body = JSON.stringify({ token: path.split("#")[1], name, password: PASSWORD });
      const response = await this.anonymous.fetch("/api/v1/join", { method: "POST", body });
      expect(response.status).toBe(200);
      return response.headers.getSetCookie()[0]!.split(";")[0]!;
    });
  }

  /** Uploads as an admin, waits until the batch is read and checked, and gives its id. */
  async upload(upload: Upload, name = "batch.ndjson"): Promise<string> {
    return this.settled((await this.api("admin")(uploadBatch, { query: { name } }, bytesOf(upload))).id);
  }

  async loadSample(): Promise<string> {
    const id = await this.settled((await this.api("admin")(loadSample)).id);
    await this.siteRead();
    return this.settled(id);
  }

  /** Waits until the saved site has been read, and compared with the articles. */
  async siteRead(): Promise<void> {
    const status = async () => (await this.api("admin")(getLegacySite)).status;
    await expect.poll(status, { timeout: 120_000, intervals: [50, 100] }).toBe("ready");
  }

  /** Waits until the batch is neither being read nor checked again. */
  async settled(id: string): Promise<string> {
    const busy = async () => {
      const { status, rechecking } = await this.api("admin")(getBatch, { params: { id } });
      return status === "ingesting" || rechecking > 0;
    };
    await expect.poll(busy, { timeout: 120_000, intervals: [50, 100] }).toBe(false);
    return id;
  }

  async sql<Row extends object>(text: string, values: unknown[] = []): Promise<Row[]> {
    return (await withConnection(this.env.DATABASE_URL, (client) => client.query<Row>(text, values))).rows;
  }

  async stop(): Promise<void> {
    await Promise.all([this.server.stop(), disconnect()]);
    await this.dropDatabase();
  }

  private clientWith(token: () => Promise<string>): Client {
    return clientOver(async (path, init) => this.anonymous.fetch(path, withToken(await token(), init)));
  }
}

function remember<T>(known: Map<string, T>, key: string, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}
