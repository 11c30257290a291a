import type { JsonObject } from "@/lib/core/format/json";
import { sampleId } from "./paper";
import { sampleMediaUrl } from "@/lib/core/html/sample-media";
import { taxonomyReference } from "./taxonomies";
import { TIDE_CHART } from "./tide-chart";

const hosted = (file: string): JsonObject => ({ url: sampleMediaUrl(file), migrate: true });

const picture = (file: string, title: string, description: string): JsonObject => ({
  type: "image",
  title,
  description,
  author_ids: [sampleId("callum")],
  ...hosted(`${file}.svg`),
});

const portrait = (slug: string, title: string): JsonObject => ({
  type: "image",
  title,
  ...hosted(`portrait-${slug}.svg`),
});

export const MEDIA = {
  harbour: {
    ...picture("harbour", "First light", "The inner harbour, seen from the end of the North Quay."),
    legacy_id: "IMG-20417",
    created: 1_456_000_000,
    published: 1_456_003_600,
    updated: 1_456_007_200,
    taxonomies: [taxonomyReference("the-harbour")],
  },
  tram: picture("tram", "Car 12", "Built in 1931, it still climbs Chapel Hill forty times a day."),
  lighthouse: picture("lighthouse", "Gannet Point", "The light can be seen eighteen miles out."),
  storm: picture("storm", "High water", "Seas break over the North Quay on the night of the storm."),
  market: picture("market", "Market day", "Saturday morning in the Corn Square."),
  viaduct: picture("viaduct", "The Sel viaduct", "The early train crosses the estuary."),
  marsh: picture("marsh", "Withy Marsh", "Evening on land that was a barley field until 2009."),
  regatta: picture("regatta", "The second mark", "The fleet turns for home in a freshening westerly."),
  library: picture("library", "The reading room", "The Carnegie library, opened in 1906."),
  stadium: picture("stadium", "Under the lights", "A full house at the Ropewalk."),
  festival: picture("festival", "Noite de São Pedro", "O arraial no Cais Velho, já depois da meia-noite."),
  orchard: picture("orchard", "The upper valley", "Cider orchards above Selbridge in October."),
  "town-hall": picture("town-hall", "The town hall", "Its clock has been four minutes fast since the war."),
  ferry: picture("ferry", "The crossing", "The <i>Maid of Carrow</i> leaves for the island."),
  theatre: picture("theatre", "The Alhambra", "The stage of the town’s last theatre."),
  catch: picture("sardines", "Landed at six", "The morning’s sardines, on a table by one o’clock."),
  sardines: picture("sardines", "Sardinhas", "Sal grosso, limão e mais nada."),

  "portrait-nora": portrait("nora", "Nora Pellow"),
  "portrait-ines": portrait("ines", "Inês Carvalho"),
  "portrait-tobias": portrait("tobias", "Tobias Okafor"),
  "portrait-maud": portrait("maud", "Maud Ferris"),
  "portrait-callum": portrait("callum", "Callum Reith"),
  "portrait-layla": portrait("layla", "ليلى حداد"),

  "year-in-pictures": {
    type: "gallery",
    title: "A year on the water",
    lead: "Six pictures from twelve months of early starts.",
    images: ["regatta", "harbour", "marsh", "ferry", "lighthouse", "storm"].map(sampleId),
  },
  "town-walk": {
    type: "gallery",
    title: "From the quay to the hill",
    lead: "The route of the number 1, stop by stop.",
    description: "The ride takes nineteen minutes.",
    images: ["market", "town-hall", "library", "tram"].map(sampleId),
  },
  "light-film": {
    type: "video",
    title: "One turn of the light",
    lead: "Gannet Point at dusk, in the lamp’s last week.",
    description: "Filmed from the coast path.",
    thumbnail: sampleId("lighthouse"),
    author_names: ["Callum Reith"],
    ...hosted("lighthouse.webm"),
  },
  "cup-goals": {
    type: "video",
    title: "Rovers 3, Harwick 2: the goals",
    lead: "Highlights from the club’s own channel.",
    thumbnail: sampleId("stadium"),
    author_names: ["Rovers TV"],
    url: "https://video.example/watch/rovers-harwick",
    external: true,
    migrate: false,
  },
  landings: {
    type: "infographic",
    title: "Fewer fish, better prices",
    lead: "What the fleet landed at Selmouth, and what it fetched.",
    description: "Source: Selmouth Harbour Commissioners.",
    author_names: ["Courier graphics"],
    width: 960,
    height: 560,
    ...hosted("landings.svg"),
  },
  "flood-map": {
    type: "infographic",
    title: "Where the wall will run",
    lead: "The new defences, and the streets that flooded in 2014.",
    author_names: ["Courier graphics"],
    width: 960,
    height: 560,
    ...hosted("flood-map.svg"),
  },
  tides: {
    type: "infographic",
    title: "The five highest tides on record",
    lead: "Metres above chart datum at the North Quay gauge.",
    author_names: ["Courier graphics"],
    html: TIDE_CHART,
    migrate: false,
  },
  "harbour-plan": {
    type: "document",
    title: "The harbour plan: a summary",
    lead: "The commissioners’ proposals on one page.",
    ...hosted("harbour-plan.pdf"),
  },
  "agency-picture": {
    type: "image",
    title: "The summit of the estuary towns",
    description: "Delegates on the steps of County Hall.",
    author_names: ["Westland Press Agency"],
    url: "https://pictures.westland-press.example/2015/summit.jpg",
    migrate: false,
  },

  "arabic-shelf": picture("library", "قاعة المطالعة", "مكتبة سلموث العامة، التي افتُتحت عام 1906."),

  // No article uses these two, so the stub carries them.
  "library-print": picture("library", "The reading room in winter", "From the picture desk’s files."),
  "valley-print": picture("orchard", "Harvest at Selbridge", "From the picture desk’s files."),

  // Each of these has a fault or a gap.
  procession: picture("procissão", "A procissão", "Os barcos enfeitados saem a barra ao fim da tarde."),
  "old-ferry": {
    ...picture("ferry", "The old boat", "She has made the crossing since 1974."),
    url: "/media/ferry.svg",
  },
  "ward-map": {
    type: "infographic",
    title: "The result, ward by ward",
    lead: "An interactive map of the count.",
    thumbnail: sampleId("town-hall"),
    width: 640,
    height: 400,
    ...hosted("ward-map.swf"),
  },
} satisfies Record<string, JsonObject>;

export type MediumName = keyof typeof MEDIA;
