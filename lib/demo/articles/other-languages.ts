import { medium, quote, seeArticle, type Story } from "@/lib/demo/story";

export const OTHER_LANGUAGES: Story[] = [
  {
    slug: "noite-de-sao-pedro",
    // Still 28 June in UTC, and already the 29th in Lisbon.
    published: "2015-06-28T23:40:00Z",
    title: "São Pedro encheu o Cais Velho até de madrugada",
    description:
      "Quatro mil pessoas, seiscentos quilos de sardinha e uma filarmónica que se recusou a ir para casa.",
    hero: "festival",
    by: [{ author: "ines", location: "Cais Velho" }],
    filed: ["portugues", "feature", "sao-pedro", "the-harbour"],
    body: [
      "Às onze da noite acabou o pão. Às onze e um quarto, o padeiro inglês da Fore Street, que tinha vindo só para ver, foi a casa buscar as chaves e acendeu o forno. É assim há cinquenta anos: a festa é dos portugueses, mas quem a salva é sempre um vizinho.",
      "O arraial de São Pedro começou em 1965, com um fogareiro e um acordeão, no convés de um arrastão que o mau tempo não deixou sair. Este ano ocupou o cais inteiro e duas ruas, e a comissão calcula que metade dos presentes não soubesse dizer mais do que «obrigado».",
      quote(
        "No primeiro ano veio a polícia mandar-nos calar. Este ano veio a polícia dançar.",
        "Amélia Rocha",
      ),
      "Foi a primeira festa no cais desde a tempestade, e notou-se. Na parede da Missão, a marca da água ficou por pintar, à altura do peito, e alguém lhe pendurou por cima um balão de papel. Os lucros das barraquinhas vão para as famílias que ainda não voltaram a casa.",
      "À meia-noite, como manda o costume, os barcos apitaram todos ao mesmo tempo. A filarmónica tinha contrato até essa hora. Quando esta edição fechou, ia na terceira última música.",
    ],
    related: [seeArticle("os-que-vieram"), seeArticle("receita-de-sardinhas")],
  },
  {
    slug: "os-que-vieram",
    published: "2013-04-25T08:00:00Z",
    title: "Os que vieram por uma safra e ficaram a vida inteira",
    alternateTitle: "Cinquenta anos de portugueses em Selmouth",
    description:
      "Em 1963, onze pescadores de Ílhavo desembarcaram com contrato para seis meses. Três ainda cá estão.",
    hero: "ferry",
    by: [{ author: "ines", role: "Repórter" }],
    filed: ["portugues", "feature", "long-read", "fishing"],
    body: [
      "Manuel Rocha lembra-se de que chovia e de que ninguém os esperava. O armador tinha-se enganado no dia. Os onze homens passaram a primeira noite na sala de espera do barco da ilha, sentados em cima das malas, e de manhã a mulher da limpeza trouxe-lhes chá com leite. «Pensámos que estava estragado», conta. «Bebemos por educação.»",
      "Vinham do bacalhau, de campanhas de seis meses na Terra Nova, e a pesca de Selmouth pareceu-lhes umas férias: saía-se à segunda e à quinta dormia-se numa cama. Ao fim da safra, nenhum pediu o bilhete de volta. As mulheres chegaram no ano seguinte e foram trabalhar para a fábrica de conservas.",
      "<h2>Uma língua de cais</h2>",
      "O inglês aprendeu-se a bordo, e por isso tem falhas curiosas. Aos 79 anos, Manuel sabe o nome de quarenta peixes e de todas as peças de um guincho, mas leva a neta quando vai ao médico. Em troca, não há pescador inglês no porto que não saiba praguejar com sotaque da Gafanha.",
      quote("Lá sou o inglês, cá sou o português. Só no mar é que ninguém pergunta.", "Manuel Rocha"),
      "Hoje são perto de 2300, um em cada doze habitantes. Têm um clube, duas mercearias, uma vereadora e missa ao domingo às nove. Os netos respondem em inglês, estudam fora e voltam em Junho, para a festa.",
      "Manuel construiu uma casa em Ílhavo, com azulejos e garagem, para quando se reformasse. Vai lá todos os verões abrir as janelas. Ao fim de três semanas, confessa, começa a sentir falta da chuva.",
    ],
  },
  {
    slug: "receita-de-sardinhas",
    published: "2016-06-18T10:00:00Z",
    title: "A sardinha assada, segundo quem já assou cem mil",
    description:
      "Amélia Rocha está há trinta anos à frente das brasas do arraial. As regras são poucas e não se discutem.",
    hero: "sardines",
    by: ["ines"],
    filed: ["portugues", "feature", "food", "sao-pedro"],
    body: [
      "A primeira regra é comprar no próprio dia, e a segunda é não mexer. Não se escama, não se amanha, não se tempera com nada que venha num frasco. «A sardinha já traz tudo», diz Amélia Rocha. «O nosso trabalho é não estragar.»",
      "<h3>Para quatro pessoas</h3><ul><li>Duas dúzias de sardinhas gordas</li><li>Uma mão-cheia de sal grosso</li><li>Quatro pimentos verdes</li><li>Uma broa de milho</li><li>Azeite e um limão</li></ul>",
      "<h3>Como se faz</h3><ol><li>Salgue o peixe meia hora antes.</li><li>Asse os pimentos enquanto o carvão ainda tem chama.</li><li>Quando as brasas estiverem brancas, ponha as sardinhas: três minutos de cada lado.</li><li>Sirva em cima da broa, que se come no fim.</li></ol>",
      "E se chover, como é costume em Selmouth? Amélia encolhe os ombros. «Alguém segura no guarda-chuva. É para isso que servem os genros.»",
    ],
  },
  {
    slug: "arabic-library",
    published: "2017-02-11T09:30:00Z",
    title: "رفّ للكتب العربية في مكتبة المدينة",
    description: "ثلاثمئة كتاب تبرّع بها القرّاء، وساعة حكايات للأطفال صباح كل سبت.",
    hero: "arabic-shelf",
    by: [{ author: "layla", location: "سلموث" }],
    filed: ["arabic", "books"],
    body: [
      "افتتحت مكتبة سلموث العامة يوم السبت أول رفّ للكتب العربية في تاريخها، بحضور نحو أربعين عائلة وصلت إلى المدينة خلال العامين الماضيين. ويضمّ الرفّ روايات ودواوين شعر وقصصاً للأطفال، إضافة إلى قواميس وكتب لتعلّم الإنجليزية.",
      "بدأت الفكرة حين سألت طفلة في الثامنة أمينةَ المكتبة عن كتاب تستطيع جدّتها أن تقرأه لها. لم تجد الأمينة سوى دليل سياحي قديم، فعلّقت إعلاناً صغيراً على الباب. وخلال ثلاثة أشهر وصلت الطرود من إحدى عشرة مدينة.",
      quote("تركنا مكتبتنا كلّها خلفنا. اليوم وجدتُ هنا الرواية التي لم أُكملها.", "سمير الخطيب"),
      "وتقام ساعة الحكايات في العاشرة من صباح كل سبت، بالعربية والإنجليزية معاً، وهي مفتوحة لجميع الأطفال. وقد تطوّع النادي البرتغالي بتقديم الشاي والحلوى، وقالت رئيسته إن أهلها كانوا يبحثون عن الرفّ نفسه قبل خمسين عاماً.",
      "الاشتراك في المكتبة مجاني، ويمكن الوصول إليها بالترام رقم 1 من ساحة السوق.",
    ],
  },
  {
    slug: "escola-portuguesa",
    published: "2012-09-15T09:00:00Z",
    title: "Escola de sábado abre com lista de espera",
    description: "Pela primeira vez, um quarto dos alunos não tem família portuguesa.",
    by: ["ines"],
    filed: ["portugues", "news", "schools"],
    body: [
      "A escola portuguesa de Selmouth começa hoje o ano lectivo com 96 alunos, o maior número de sempre, e catorze em lista de espera. Há cinco anos tinha 31 e esteve para fechar.",
      "A diferença está nos vizinhos. Vinte e quatro das crianças inscritas vêm de famílias inglesas, quase sempre arrastadas por um colega de turma. «Querem perceber o que os amigos dizem no recreio», explica a professora Graça Pinto. «É a melhor razão que conheço para aprender uma língua.»",
      medium("library", 640, 427),
      "As aulas passam da cave do clube para a sala de leitura da biblioteca, cedida pela câmara. A escola procura mais um professor e aceita livros infantis em bom estado.",
    ],
  },
];
