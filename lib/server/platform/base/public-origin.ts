import { Refusal } from "./errors";

/** The address at which people reach Galley, when a proxy stands in front of it. */
export function publicOrigin(): string | undefined {
  const given = process.env.GALLEY_URL;
  if (!given) return undefined;
  if (!/^https?:\/\//i.test(given) || !URL.canParse(given)) {
    throw new Refusal("invalid", "GALLEY_URL must be an address such as https://galley.example.org.");
  }
  return new URL(given).origin;
}
