import { randomUUID } from "node:crypto";
import type { z } from "zod";
import { Credentials } from "@/lib/api/targets";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { seal } from "@/lib/server/platform/base/secrets";
import { findTarget, SANDBOX_ID, type TargetRow } from "./find-target";
import { localSandbox } from "./local-sandbox";
import { lockTargets } from "./lock-targets";
import { FAST_PACE, wasRestored } from "./save-target";
import { setDefault } from "./set-default";

type Environment = Record<string, string | undefined>;
type EnvironmentTarget = z.output<typeof Credentials>;

const VARIABLES = { url: "GRAFLY_URL", entityId: "GRAFLY_ENTITY_ID", apiKey: "GRAFLY_API_KEY" };

function targetInEnvironment(environment: Environment): EnvironmentTarget | null {
  const names = Object.values(VARIABLES);
  const unset = names.filter((name) => !environment[name]);
  if (unset.length === names.length) return null;
  if (unset.length > 0) {
    throw new Refusal(
      "invalid",
      `Set ${unset.join(" and ")} too, or none of the GRAFLY_ variables to use the sandbox.`,
    );
  }
  const given = Object.entries(VARIABLES).map(([field, name]) => [field, environment[name]]);
  const parsed = Credentials.safeParse(Object.fromEntries(given));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Refusal(
    "invalid",
    `${VARIABLES[issue?.path[0] as keyof EnvironmentTarget]} cannot be used. ${issue?.message}.`,
  );
}

/** Reuses the target that has the same address and entity, so that its ledger is kept across restarts. */
async function saveEnvironmentTarget(
  tx: Tx,
  { url, entityId, apiKey }: EnvironmentTarget,
): Promise<TargetRow> {
  const data = { sealedKey: seal(apiKey), fromEnvironment: true };
  const known = await tx.target.findFirst({ where: { url, entityId } });
  if (known) return tx.target.update({ where: { id: known.id }, data });

  const { host } = new URL(url);
  const name = (await tx.target.count({ where: { name: host } })) > 0 ? `${host} ${entityId}` : host;
  await recordAudit(tx, null, {
    action: "target.add",
    summary: `Added the target ${name} from the environment`,
  });
  return tx.target.create({
    data: {
      id: randomUUID(),
      name,
      kind: "production",
      url,
      entityId,
      assumptions: "{}",
      lookFirst: await wasRestored(tx),
      ...FAST_PACE,
      ...data,
    },
  });
}

/** At start-up: stores the default target that the environment names, so that workers need only the database. */
export async function prepareTargets(environment: Environment = process.env): Promise<{ summary: string }> {
  const named = targetInEnvironment(environment);
  if (named || (await findTarget(db())).fromEnvironment) {
    await transaction(async (tx) => {
      await lockChecking(tx);
      await lockTargets(tx);
      await tx.target.updateMany({ where: { fromEnvironment: true }, data: { fromEnvironment: false } });
      await setDefault(
        tx,
        null,
        named ? await saveEnvironmentTarget(tx, named) : await findTarget(tx, SANDBOX_ID),
      );
    });
  }
  const sandbox = await localSandbox(SANDBOX_ID, {});
  const { url } = await findTarget(db());
  return {
    summary: url ? `Pushes go to the Graf.ly at ${url}.` : `Pushes go to the sandbox at ${sandbox.origin}.`,
  };
}
