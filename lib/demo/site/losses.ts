import { medium, type Story } from "@/lib/demo/story";

/** What readers saw, and the exporter lost. Each turns a story of the batch into the one on the saved page. */
export const LOSSES: Record<string, (story: Story) => Story> = {
  "clock-stays-fast": (story) => ({
    ...story,
    body: story.body.toSpliced(
      1,
      0,
      "The two who voted against were the town’s only watchmaker and Councillor Hoad, who arrived late for the vote and blamed the clock.",
    ),
  }),
  "lifeboat-medal": (story) => ({ ...story, body: story.body.toSpliced(1, 0, medium("storm")) }),
  "cannery-jobs": (story) => ({
    ...story,
    body: story.body.map((block) =>
      typeof block === "string"
        ? block.replace("planning application", '<a href="https://planning.selmouth.example/17-0412">$&</a>')
        : block,
    ),
  }),
  "seal-count": (story) => ({
    ...story,
    title: "Record year for the grey seals of Little Carrow, with 131 pups",
  }),
};

/** The exporter missed this one altogether. */
export const UNEXPORTED: Story = {
  slug: "bandstand-roof",
  published: "2016-08-02T10:30:00Z",
  title: "Bandstand to get its roof back after 29 years",
  description: "It was found in a field at Selbridge, where it had been keeping the rain off hens.",
  by: ["nora"],
  filed: ["town", "news", "council"],
  body: [
    "The copper roof that left the Esplanade bandstand in the gale of 1987 is to be put back in the spring. It came to light when a farm above Selbridge was sold, and the auctioneer read the inscription round its rim.",
    "The farmer’s family say that it arrived one night and that nobody came for it. They have asked for no payment, but the council has agreed to build a hen house of the same size.",
    "The town band has played in the open ever since, and has mixed feelings. Its conductor says that the cornets have got used to being heard in Harwick.",
  ],
};
