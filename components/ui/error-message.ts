/** `fetch` reports every network failure as a `TypeError` whose text means nothing to an editor. */
export function errorMessage(error: unknown): string {
  if (error instanceof TypeError) return "Galley cannot be reached. Check your connection and try again.";
  return error instanceof Error ? error.message : "Something went wrong.";
}
