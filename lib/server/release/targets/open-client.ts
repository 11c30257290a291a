import { GraflyClient } from "@/lib/grafly/client";
import { TargetError } from "@/lib/grafly/target-error";
import { Refusal } from "@/lib/server/platform/base/errors";
import { unseal } from "@/lib/server/platform/base/secrets";
import { presentTarget, type TargetRow } from "./find-target";
import { localSandbox } from "./local-sandbox";

/** The only place where a key is unsealed. The caller closes the client. */
export async function openClient(target: TargetRow): Promise<GraflyClient> {
  const { url, entityId, assumptions, faults } = presentTarget(target);
  const access =
    url === null
      ? await localSandbox(entityId, { faults, externalId: assumptions.externalId })
      : { origin: url, apiKey: unseal(target.sealedKey ?? "") };
  return new GraflyClient({ ...access, entityId, assumptions, isSandbox: url === null });
}

/** For calls that a person waits for: the target's failure becomes a refusal that quotes it. */
export async function withClient<T>(
  target: TargetRow,
  work: (client: GraflyClient) => Promise<T>,
): Promise<T> {
  const client = await openClient(target);
  try {
    return await work(client);
  } catch (error) {
    throw error instanceof TargetError ? new Refusal("target_failed", error.message) : error;
  } finally {
    client.close();
  }
}
