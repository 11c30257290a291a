import { openTemplate } from "@/test/postgres";

export default async function globalSetup() {
  const template = await openTemplate();
  process.env.GALLEY_TEST_DATABASE_URL = template.serverUrl;
  process.env.GALLEY_TEST_TEMPLATE_URL = template.url;
  return template.close;
}
