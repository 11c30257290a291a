import { QueryObserver } from "@tanstack/react-query";
import { expect, it } from "vitest";
import { FreshQueryClient } from "./fresh-query-client";

it("fetches again when a change overtakes a query's first fetch", async () => {
  const client = new FreshQueryClient();
  let stored = "before";
  const observer = new QueryObserver(client, { queryKey: ["history"], queryFn: async () => stored });
  const stop = observer.subscribe(() => {});
  stored = "after";
  await client.invalidateQueries();
  expect(observer.getCurrentResult().data).toBe("after");
  stop();
  client.clear();
});
