import { getBatch, listBatches } from "@/lib/api/batches";
import { getProof } from "@/lib/api/proof";
import { getPush } from "@/lib/api/push";
import { call } from "@/lib/api/request";
import { batchId, say, type Remote } from "./connect";
import { describeBatch, describeProof, describePush, exitOfBatch, exitOfPush } from "./describe";
import { EXIT } from "./exit-codes";

export async function status(
  remote: Remote,
  wanted: string | undefined,
  { target, json }: { target?: string; json?: boolean },
): Promise<number> {
  if (wanted === undefined) {
    const { batches } = await call(listBatches, {}, remote);
    if (json) say(JSON.stringify({ batches }));
    else if (batches.length === 0) say("There are no batches yet.");
    else for (const batch of batches) say(`${batch.id}  ${describeBatch(batch)}`);
    return EXIT.ok;
  }

  const input = { params: { id: await batchId(remote, wanted) }, query: { target } };
  const batch = await call(getBatch, { params: input.params }, remote);
  const { push } = await call(getPush, input, remote);
  const { proof } = await call(getProof, input, remote);
  const lines = [describeBatch(batch), push && describePush(push), proof && describeProof(proof)];
  for (const line of json ? [JSON.stringify({ batch, push, proof })] : lines) if (line) say(line);
  return push?.current ? exitOfPush(push, proof) : exitOfBatch(batch);
}
