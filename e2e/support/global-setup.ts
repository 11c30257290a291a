import { openTestServer } from "@/test/postgres";

export default async function globalSetup() {
  const server = await openTestServer();
  process.env.GALLEY_TEST_DATABASE_URL = server.url;
  return () => server.close();
}
