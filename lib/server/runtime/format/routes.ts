import { getFormatSchema } from "@/lib/api/format";
import { formatJsonSchema } from "@/lib/core/format/json-schema";
import { route, type Route } from "@/lib/server/platform/http/route";

export const formatRoutes: Route[] = [route(getFormatSchema, async () => formatJsonSchema())];
