import type { Random } from "./random";

const COMMON =
  `the of and to a in that for on said was with by at is it from as has will be have are not after
but an their were who had been more its over would they this year new than about last which when two first into
council minister government people city week police plan court three against before during under between budget
school hospital water company workers election vote party report union prices market bank tax million public
season match coach club goal league festival theatre museum film book music river bridge road railway harbour
airport housing rent village coast fire storm drought harvest fishing energy climate health doctors patients
teachers students university research trial judge inquiry evidence contract strike wages pension exports growth
deficit debate parliament opposition mayor residents families children visitors morning evening yesterday
announced agreed refused warned opened closed rose fell expected promised denied approved delayed began ended
local national regional european former early late small large higher lower several further however although
câmara orçamento eleição região saúde educação município associação café São João Évora Setúbal Bragança`.split(
    /\s+/,
  );

const SYLLABLES = "ba be ca co da di fa fo ga gu la le li ma me mo na ni pa po ra re ro sa si ta te to va vi";
const ENDINGS = ["l", "r", "s", "n", "nt", "st", "ção", "d", "m", "ês"];
const PARTS = SYLLABLES.split(" ");

/** A pronounceable word that no other number gives. */
export function coinedWord(number: number): string {
  let word = ENDINGS[number % ENDINGS.length] ?? "";
  let rest = Math.floor(number / ENDINGS.length);
  do word = (PARTS[rest % PARTS.length] ?? "") + word;
  while ((rest = Math.floor(rest / PARTS.length)) > 0);
  return word;
}

/** Commonest first. The coined tail stands for the names and rare words that make a search index large. */
const VOCABULARY = [...COMMON, ...Array.from({ length: 100_000 }, (_, n) => coinedWord(n + 300))];

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function phrase(random: Random, least: number, most: number): string {
  let text = "";
  for (let left = random.between(least, most); left > 0; left--) {
    text += VOCABULARY[random.zipf(VOCABULARY.length)] + (left > 1 ? " " : "");
  }
  return text;
}

export const sentence = (random: Random): string => `${capitalised(phrase(random, 9, 24))}.`;

/** A few sentences, with the light markup of running text. */
export function paragraph(random: Random): string {
  const sentences = Array.from({ length: random.between(2, 4) }, () => {
    if (!random.chance(0.2)) return sentence(random);
    const words = phrase(random, 1, 4);
    const marked = random.pick([
      `<strong>${words}</strong>`,
      `<em>${words}</em>`,
      `“${words}”`,
      `<a href="https://www.example.org/topics/${random.zipf(5000)}">${words}</a>`,
    ]);
    return `${capitalised(phrase(random, 3, 10))} ${marked}, ${phrase(random, 4, 10)}.`;
  });
  return sentences.join(" ");
}
