import { getFormatSchema } from "@/lib/api/format";
import { formatJsonSchema } from "@/lib/format/json-schema";
import { route, type Route } from "@/lib/server/http/route";

export const formatRoutes: Route[] = [route(getFormatSchema, async () => formatJsonSchema())];
