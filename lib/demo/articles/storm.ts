import { live, medium, quote, seeArticle, seeLink, seeMedium, type Story } from "@/lib/demo/story";

/** A live blog, after the entries that it embeds, and what followed. */
export const STORM: Story[] = [
  {
    slug: "storm-evacuation",
    published: "2014-02-04T18:40:00Z",
    title: "Police clear Fore Street as the surge builds",
    by: [{ author: "nora", location: "Fore Street" }],
    filed: ["town", "great-storm"],
    body: [
      "Officers are going from door to door in Fore Street, Ropewalk Lane and the Old Quay, asking about 400 people to leave now. High water is at 21.12, and the gauge already stands half a metre above the tide table.",
      "The grammar school is open as a rest centre and will take pets. Trams are running uphill free of charge for as long as the power holds.",
    ],
  },
  {
    slug: "storm-wall-breached",
    published: "2014-02-04T21:05:00Z",
    title: "The sea is over the North Quay",
    by: [{ author: "callum", location: "Seamen’s Mission" }],
    filed: ["town", "great-storm"],
    body: [
      "About thirty metres of the wall gave way just before nine. Water is waist deep outside the chandlery and moving fast. Two boats have broken their moorings, and one of them is in the bus shelter.",
      quote("Everyone we know of is out. Please do not come down to look.", "Coxswain Ruth Angove"),
    ],
  },
  {
    slug: "storm-all-safe",
    published: "2014-02-05T06:15:00Z",
    title: "Daylight: 212 homes flooded, everyone accounted for",
    by: ["nora", "tobias"],
    filed: ["town", "great-storm"],
    body: [
      "The last person on the missing list, a man of 84, has been found asleep at his sister’s. The tide peaked at 6.42 metres, the highest ever measured here.",
      "Volunteers should report to the Corn Square from eight, with boots and a shovel. The Portuguese club has been making soup since three.",
    ],
  },
  {
    slug: "storm-live",
    published: "2014-02-04T17:30:00Z",
    updated: "2014-02-05T06:20:00Z",
    title: "The night the sea came up Fore Street",
    description:
      "A record tide and a south-westerly gale broke the harbour wall. This is how we reported it.",
    hero: "storm",
    by: ["nora", "tobias", { author: "callum", contribution: "Pictures" }],
    filed: ["town", "news", "as-it-happened", "great-storm", "sea-wall"],
    body: [
      "A severe flood warning is in force for the whole of the lower town. Our reporters are on the quay and at the rest centre, and will be posting here through the night. If you are in danger, ring the emergency services first.",
      live("storm-evacuation"),
      live("storm-wall-breached"),
      live("storm-all-safe"),
      "This live coverage has now closed. Thank you to the readers who sent in news of their neighbours.",
    ],
    related: [
      seeArticle("storm-in-numbers"),
      seeLink("Give to the flood fund", "https://selmouth-flood-fund.example/"),
    ],
  },
  {
    slug: "storm-in-numbers",
    published: "2014-02-15T08:00:00Z",
    title: "Why this tide was different",
    description: "Three things had to happen at once. The chance that they will do so again is growing.",
    by: ["tobias"],
    filed: ["nature", "feature", "great-storm", "sea-wall"],
    body: [
      "The tide table for 4 February promised 5.5 metres, a big spring tide of the kind that wets the slipway a dozen times a year. The other 92 centimetres were weather.",
      "The first ingredient was low pressure, which lets the sea rise by about a centimetre for each millibar. The second was two days of south-westerly gale, which piled water into the estuary faster than it could drain. The third was the River Sel, already full after the wettest January in a century.",
      medium("tides"),
      "The wall was raised after 1953 to a height that engineers expected the sea to reach once in two hundred years. But the mean level at the North Quay has risen by fourteen centimetres since then, and Dr Helen Sayle of the coastal observatory puts the odds today at nearer one in forty.",
      "“Nothing that happened that night was freakish,” she says. “It was three ordinary things, standing on a slightly higher floor.”",
    ],
    related: [seeArticle("storm-live")],
  },
  {
    slug: "sea-wall-approved",
    published: "2015-01-21T21:45:00Z",
    updated: "2015-01-22T08:10:00Z",
    title: "Council backs £19m sea wall by a single vote",
    description: "Work starts in the autumn, and glass panels will save the view from the Old Quay.",
    hero: "flood-map",
    by: [{ author: "nora", location: "Town hall" }],
    filed: ["town", "news", "council", "sea-wall"],
    body: [
      "Selmouth is to have a new sea wall, 1.1 metres higher than the one that failed last February, after councillors approved the scheme by twelve votes to eleven at the end of a five-hour meeting.",
      "The wall will run for 900 metres from the lifeboat station to the mouth of the Sel, with steel gates at the three slipways. The government will pay £15m. The rest will be borrowed, adding about £11 a year to the average household’s bill.",
      "Opponents argued that it would cut the town off from its harbour. The deciding vote came from Councillor Iris Penhale, who had spoken against the plan until the engineers agreed to build the top half metre along the Old Quay in glass.",
      quote(
        "I have looked at that view for seventy years. I have also had it in my kitchen.",
        "Councillor Iris Penhale",
      ),
      "Construction will take two years, and the quay will stay open to the fleet throughout. Nineteen of the families flooded last winter have still not returned home.",
    ],
    related: [seeArticle("storm-live"), seeMedium("harbour-plan"), seeMedium("tides")],
  },
];
