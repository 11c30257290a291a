import { quote, seeArticle, type Story } from "@/lib/demo/story";

export const CULTURE: Story[] = [
  {
    slug: "tempest-review",
    published: "2016-11-19T08:00:00Z",
    title: "<i>The Tempest</i>, by people who have been in one",
    description:
      "The Alhambra’s community production has a cast of sixty and no need to imagine a shipwreck.",
    hero: "theatre",
    by: [{ author: "maud", role: "Theatre critic" }],
    filed: ["culture", "review", "great-storm"],
    body: [
      "Most productions open with a wind machine and a good deal of staggering. This one opens in silence, with the cast carrying their furniture upstairs. It took the audience a moment to recognise what it was watching, and then you could have heard a programme close.",
      "The director, Anil Varma, has cast the town as itself. The boatswain is a boatswain, and is the first I have seen whose orders would actually save the ship. Ariel is played by three sisters from the gymnastics club. Caliban speaks his loveliest lines in Portuguese, and nobody needed them translated.",
      "As Prospero, the retired lighthouse attendant Alec Munro is not always audible and does not act at all. He simply stands there, a man who has run an island for a long time and is about to hand in the keys. I have seen knights of the theatre do much less with much more.",
      "The comic scenes are as long as they always are. The masque should be cut, and the person in charge of the dry ice spoken to. Go anyway. It runs until the 26th, and there are a few seats left behind the pillar.",
    ],
    related: [seeArticle("keeper-of-the-light")],
  },
  {
    slug: "edith-vane-obituary",
    published: "2013-02-16T08:00:00Z",
    title: "Edith Vane, 1919–2013",
    description: "The librarian who lent books to trawlers, and never levied a fine.",
    hero: "library",
    by: ["maud"],
    filed: ["culture", "obituary", "books", "edith-vane"],
    body: [
      "Edith Vane, who has died aged 93, was Selmouth’s borough librarian from 1951 to 1984, and believed that there was no such person as a non-reader, only somebody who had been handed the wrong book.",
      "In her first winter she noticed that fishermen never came in, and concluded that the library would have to go to sea. She had twenty watertight boxes made, filled each to suit a particular crew, and delivered them by wheelbarrow. The boxes came back smelling terrible, with requests. One mate worked through the whole of Russian literature between 1955 and 1961.",
      "When the Portuguese crews arrived she taught herself the language from a grammar, so as to order for them, and spoke it ever afterwards with great correctness, like a nineteenth-century bishop.",
      quote("A book that is overdue is a book that somebody is still reading.", "Edith Vane"),
      "The auditors discovered on her retirement that she had not collected a fine in 33 years, and had been making up a plausible sum from her salary. She never married. She leaves a niece, 6,000 books and a note asking that they be given to “the right people”, with a list.",
    ],
  },
  {
    slug: "in-praise-of-february",
    published: "2012-02-04T07:00:00Z",
    title: "In praise of a seaside town in February",
    description: "Anyone can love the place in August. It takes no character at all.",
    by: ["maud"],
    filed: ["comment", "opinion"],
    body: [
      "The tourist office has a new slogan, which I shall not repeat, and a new poster, on which the sky is a colour I have seen here twice. I understand that we must eat. But I should like to put in a word for the town as it is this morning, with the shutters up and the rain going past horizontally, on its way to somewhere else.",
      "In February you can see who lives here. There turn out to be about nine of us, and we nod. The man in the café, who in summer is a pair of hands, has views on Byzantium. The beach has been washed and put back. You may walk the length of the front composing a crushing reply to something said in 1986, with gestures, and be seen by nobody but a gull.",
      "Above all, nothing is expected. A fine day is a kind of invoice: one ought to be out in it, having a lovely time. A foul one is a gift. I have read more, slept better and made more marmalade in Februaries than in all the other months together.",
      "I offer the tourist office this, free of charge. <em>Selmouth: it will be getting dark soon.</em> I think that it would bring the right sort of person.",
    ],
  },
  {
    slug: "save-the-library",
    published: "2011-09-24T07:00:00Z",
    title: "A library is not a cost. It is the receipt",
    description: "The county would save £90,000 by closing the reading room. Here is what it would buy.",
    by: ["maud"],
    filed: ["comment", "opinion", "books", "council"],
    body: [
      "The county’s consultants visited our library on a Tuesday in July, counted the people borrowing books, and divided. I went last Tuesday and counted the others.",
      "There was a man applying for a job on the computer, and a librarian pretending not to help him. There were two girls doing homework, who have no table at home. There was a widower who comes to read this newspaper, although he has it delivered, because it is the one place where he can be among people without having to be cheered up. None of them borrowed anything. In the report they do not exist.",
      "We are told that a van will call on alternate Thursdays. I have nothing against the van. But you cannot get out of the rain in it, or out of your family, and nobody ever decided to become a marine biologist because of something they noticed while waiting in a lay-by.",
      "The consultation closes on Friday. The form is eleven pages long and available only online. If you have no computer, I can tell you where to find one, for the time being.",
    ],
  },
  {
    slug: "night-bakery",
    published: "2017-11-25T08:00:00Z",
    title: "The loaf with three passports",
    description:
      "A Selmouth baker, his Portuguese neighbour and a Syrian apprentice have invented something by mistake.",
    hero: "market",
    by: ["nora", { author: "layla", contribution: "Interpreting" }],
    filed: ["culture", "feature", "food"],
    body: [
      "It began with a wrong delivery. In March, Hocking’s bakery received six sacks of maize flour meant for the Portuguese grocery next door, and Tom Hocking, who hates waste, asked Lúcia Teixeira what one did with it. Her instructions were passed to the night apprentice, Samir al-Khatib, who had been a baker for twenty years in Latakia and thought them incomplete.",
      "He added aniseed, nigella and a long, cold rise. What came out of the oven was dense, golden and cracked like a dry river bed. All three agreed that it was wrong, each for a different reason, and finished it standing up.",
      quote("My mother would not recognise it. But she would have had a second slice.", "Samir al-Khatib"),
      "They now sell four hundred every Saturday, and last week it was named the best regional speciality in the west of the country. The judges praised its deep roots in local tradition.",
      "It has no name, because they cannot agree on one. Customers ask for “the bread”. Mr al-Khatib becomes a partner in January.",
    ],
    related: [seeArticle("market-moves"), seeArticle("arabic-library")],
  },
];
