import { sampleId } from "@/lib/demo/paper";
import { quote, type Story } from "@/lib/demo/story";

/** Each has a fault that exports from old systems often have. */
export const FAULTS: Story[] = [
  {
    slug: "consulado",
    published: "2011-11-19T10:00:00Z",
    title: "Consulado passa a atender em Selmouth uma vez por mês",
    description: "Acabam as viagens de cinco horas para renovar um documento.",
    by: ["ines-again"],
    filed: ["portugues", "news"],
    body: [
      "A partir de Janeiro, um funcionário consular estará no Clube Português na primeira sexta-feira de cada mês, com uma mala que tira fotografias e recolhe impressões digitais.",
      // UTF-8 that was read as Windows-1252.
      "A decisÃ£o responde a uma petiÃ§Ã£o com 1400 assinaturas. AtÃ© agora, renovar o cartÃ£o de cidadÃ£o obrigava a perder um dia de trabalho e a apanhar dois comboios.",
      "«Houve quem deixasse caducar tudo», diz a vereadora Lúcia Teixeira. «Temos aqui pessoas que, no papel, já não existem em país nenhum.»",
      "As marcações fazem-se no bar do clube, ao fim da tarde. Têm prioridade os maiores de 70 anos e os tripulantes com embarque marcado.",
    ],
  },
  {
    slug: "bencao-dos-barcos",
    published: "2012-06-30T17:00:00Z",
    title: "Catorze barcos saíram a barra para a bênção do mar",
    description: "O andor de São Pedro seguiu este ano, pela primeira vez, num barco inglês.",
    hero: "procession",
    by: [{ author: "ines", location: "A bordo" }],
    filed: ["portugues", "news", "sao-pedro", "fishing"],
    body: [
      "O sorteio calhou ao <i>Girl Rona</i>, e o mestre, que é metodista, passou a semana a pintar o convés. «Não sei bem o que o santo espera», disse antes de largar, «mas não há-de ser ferrugem.»",
      "A procissão deu a volta ao farol e parou os motores no sítio do costume, onde se leram os nomes dos 43 homens que o porto perdeu desde 1900, ingleses e portugueses, por ordem alfabética. As famílias lançaram cravos à água.",
      "No regresso levantou-se vento e o padre enjoou. A missa campal começou com vinte minutos de atraso e foi, segundo vários fiéis, a mais curta de que há memória.",
    ],
  },
  {
    slug: "ferry-replaced",
    published: "2012-03-02T11:00:00Z",
    title: "Island ferry fails her survey",
    description: "Little Carrow’s 84 residents will depend on a fishing boat until Easter.",
    hero: "old-ferry",
    by: ["tobias"],
    filed: ["town", "news", "carrow"],
    body: [
      "The <i>Maid of Carrow</i> has been taken out of service after a surveyor put his hammer through her hull. Repairs will take at least five weeks and cost about £70,000.",
      "Until then the crabber <i>Girl Rona</i> will carry post, groceries and up to twelve passengers twice a day, weather permitting. The island’s seven schoolchildren will board in town during the week, an arrangement that they are said to be bearing bravely.",
      'The council has been putting money aside for a new ferry since 1999, and has enough for roughly the front half. The <a href="/travel/ferry-times">temporary timetable</a> starts on Monday.',
    ],
  },
  {
    slug: "viaduct-reopens",
    published: "2016-05-16T06:45:00Z",
    title: "First train crosses the mended viaduct",
    description: "The line reopens three weeks early, after a winter of buses.",
    hero: "viaduct",
    by: [{ author: "tobias", location: "On the 06.12" }],
    filed: ["business", "news"],
    metadata: { published: Date.parse("2016-05-16T06:45:00Z") },
    body: [
      "The 06.12 to the county town left on time this morning with 140 passengers, a brass quartet and a cake, and became the first train to cross the Sel viaduct since divers found a hole under its fourth pier in October.",
      "Engineers have pumped 900 tons of concrete into the river bed and repointed all eleven arches. They also found a bottle, left by the masons in 1863, containing a list of their names and a complaint about their wages.",
      quote(
        "It is a beautiful piece of work. We have put the bottle back, with a note of our own.",
        "Farida Malik, project engineer",
      ),
      "Season-ticket holders will get two months free. The replacement bus, which took 85 minutes and was once overtaken by a horse, made its last run on Sunday.",
    ],
  },
  {
    slug: "lido-campaign",
    published: "2013-07-20T09:00:00Z",
    title: "Swimmers raise £200,000 to reopen the lido",
    description: "The tidal pool has been closed since 1992, though not everyone had noticed.",
    by: ["callum"],
    filed: ["sport", "news", "council"],
    body: [
      "The campaign to restore the sea pool under Gannet Point reached its target on Thursday, when an envelope containing £4,000 and a verruca sock was pushed through the treasurer’s door.",
      { type: "media", media: { type: "image", id: sampleId("lido-1936"), width: 640, height: 427 } },
      "The money will repair the sluice, the steps and the changing huts. The council has agreed to a 50-year lease at a rent of one pound, and to stop replacing the fence through which about thirty people have been climbing every morning for two decades.",
      "“It will be strange to go in by the gate,” said Olive Marsh, 81, the campaign’s chairman. The pool should open next June. It will not be heated.",
    ],
  },
];
