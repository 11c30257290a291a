import { decideMany } from "@/lib/api/decisions";
import type { Galley } from "./galley";

/** Leaves a batch ready to be signed: what is blocked is excluded, and the rest approved. */
export async function decideAll({ api }: Galley, id: string): Promise<void> {
  await api(decideMany, { params: { id }, body: { decision: "exclude", filter: { state: "blocked" } } });
  await api(decideMany, { params: { id }, body: { decision: "approve", filter: { state: "pending" } } });
}
