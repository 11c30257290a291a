import { Refusal } from "./errors";

/** Galley answers at the top of its host. If a path were dropped, links and calls would go to another site. */
export function originOf(given: string, setting: string): string {
  if (!/^https?:\/\//i.test(given) || !URL.canParse(given)) {
    throw new Refusal("invalid", `${setting} must be a full address, such as https://galley.example.org.`);
  }
  const { origin, href } = new URL(given);
  if (href.replace(/\/+$/, "") === origin) return origin;
  throw new Refusal(
    "invalid",
    `${setting} must have no path, query or password, so give Galley a host or port of its own and use an address such as ${origin}.`,
  );
}

/** The address at which people reach Galley, when a proxy stands in front of it. */
export function publicOrigin(): string | undefined {
  const given = process.env.GALLEY_URL;
  return given ? originOf(given, "GALLEY_URL") : undefined;
}
