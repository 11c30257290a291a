import type { JsonObject } from "@/lib/core/format/json";
import { sampleId } from "./paper";

function staff(slug: string, name: string, role: string, bio: string, networks: string[] = []): JsonObject {
  return {
    name,
    role,
    bio,
    slug,
    legacy_id: `staff/${slug}`,
    email: `${slug}@selmouth-courier.example`,
    photo: sampleId(`portrait-${slug}`),
    social: networks.map((type) => ({
      type,
      url:
        type === "other" ? `https://${slug}.example/` : `https://${type.replace("_", "-")}.example/${slug}`,
    })),
  };
}

export const AUTHORS = {
  nora: staff(
    "nora",
    "Nora Pellow",
    "Chief reporter",
    "Nora Pellow has covered the harbour and the town hall since 2004. She grew up above the chandlery on Fore Street.",
    ["twitter", "other"],
  ),
  ines: staff(
    "ines",
    "Inês Carvalho",
    "Editora, Em português",
    "Nasceu em Ílhavo e vive em Selmouth desde os nove anos. Edita a página portuguesa do Courier.",
    ["facebook", "twitter"],
  ),
  tobias: staff(
    "tobias",
    "Tobias Okafor",
    "Business and transport editor",
    "Tobias Okafor writes about work, money and how the town gets about. He owns every tram timetable since 1952.",
    ["twitter", "google_plus"],
  ),
  maud: {
    ...staff(
      "maud",
      "Maud Ferris",
      "Columnist and critic",
      "Maud Ferris has written the Saturday column for thirty-one years, and has apologised for it twice.",
      ["other"],
    ),
    system_tags: [sampleId("columnist")],
  },
  callum: staff(
    "callum",
    "Callum Reith",
    "Photographer and outdoors writer",
    "Callum Reith takes the Courier’s pictures, and reports on sport and anything else that happens in the rain.",
    ["facebook"],
  ),
  layla: staff(
    "layla",
    "ليلى حداد",
    "مراسلة",
    "صحافية من اللاذقية، تكتب الصفحة العربية في الجريدة منذ عام 2016.",
  ),
  // He has no byline in the sample, so the stub carries him.
  arthur: { name: "Arthur Quill", role: "Picture editor, 1968–99", slug: "arthur-quill" },
  // The same person again, as an old system had her.
  "ines-again": { name: "Ines Carvalho", role: "Jornalista", slug: "icarvalho" },
} satisfies Record<string, JsonObject>;

export type AuthorName = keyof typeof AUTHORS;
