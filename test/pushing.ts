import type { z } from "zod";
import { getProof } from "@/lib/api/proof";
import { getPlan, getPush, listPushProblems, startPush } from "@/lib/api/push";
import { addTarget, makeDefaultTarget, setPace } from "@/lib/api/targets";
import type { Assumptions } from "@/lib/grafly/assumptions";
import { uploadAndRead } from "./api";
import { admin, decide, lead, sign } from "./archive";
import type { Upload } from "./client";
import { runJobs } from "./jobs";
import { API_KEY, mockGrafly, type Mischief } from "./mock-grafly";

type Options = z.input<typeof startPush.body>;

/** For a test that loses a request, as Galley waits out the time-out before it sends again. */
export const IMPATIENT: Partial<Assumptions> = { timeoutSeconds: 1 };

/** Uploads, excludes what is named, approves the rest and signs. */
export async function signedBatchOf(upload: Upload, excluded: string[] = []): Promise<string> {
  const id = await uploadAndRead(upload);
  if (excluded.length > 0) await decide(id, "exclude", excluded);
  await decide(id, "approve");
  await sign(id, true);
  return id;
}

/** Adds a server as the default target, with no rate limit and a short grace. */
export async function useAsDefault(url: string, assumptions: Partial<Assumptions> = {}): Promise<string> {
  const { id } = await admin(addTarget, {
    body: {
      name: "Live",
      kind: "production",
      url,
      entityId: "paper",
      apiKey: API_KEY,
      assumptions: { graceSeconds: 0.05, ...assumptions },
    },
  });
  await admin(makeDefaultTarget, { params: { id } });
  await lead(setPace, { params: { id }, body: { concurrency: 8, rate: null } });
  return id;
}

export async function liveTarget(mischief?: Mischief, assumptions?: Partial<Assumptions>) {
  const grafly = await mockGrafly(mischief);
  return Object.assign(grafly, { targetId: await useAsDefault(grafly.origin, assumptions) });
}

export const askPush = (id: string, body: Options = {}) => lead(startPush, { params: { id }, body });
export const pushOf = async (id: string, target?: string) =>
  (await lead(getPush, { params: { id }, query: { target } })).push!;
export const planOf = (id: string, target?: string) => lead(getPlan, { params: { id }, query: { target } });
export const proofOf = async (id: string) => (await lead(getProof, { params: { id }, query: {} })).proof!;
export const problemsOf = async (id: string) =>
  (await lead(listPushProblems, { params: { id }, query: {} })).problems;

/** Starts or resumes a push, and runs it as far as it goes. */
export async function push(id: string, body: Options = {}) {
  await askPush(id, body);
  await runJobs();
  return pushOf(id, body.target);
}
