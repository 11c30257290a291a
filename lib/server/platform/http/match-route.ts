import { API_ROOT } from "@/lib/api/request";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Route } from "./route";

interface Match {
  route: Route;
  params: Record<string, string>;
}

const isParameter = (segment: string): boolean => segment.startsWith("{");

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new Refusal("invalid", "The path has a % that does not start an escape.");
  }
}

/** Finds the routes of every method at a path. A fixed segment wins over a parameter in the same place. */
export function routeMatcher(routes: Route[]): (pathname: string) => Match[] {
  const table = routes
    .map((route) => {
      const segments = (API_ROOT + route.endpoint.path).split("/");
      return { route, segments, rank: segments.map((segment) => Number(isParameter(segment))).join("") };
    })
    .sort((a, b) => a.rank.localeCompare(b.rank));

  return (pathname) => {
    const given = pathname.replace(/\/$/, "").split("/");
    return table
      .filter(({ segments }) => segments.length === given.length)
      .filter(({ segments }) =>
        segments.every((segment, i) => (isParameter(segment) ? given[i] : segment === given[i])),
      )
      .map(({ route, segments }) => ({
        route,
        params: Object.fromEntries(
          segments.flatMap((segment, i) =>
            isParameter(segment) ? [[segment.slice(1, -1), decode(given[i] ?? "")]] : [],
          ),
        ),
      }));
  };
}
