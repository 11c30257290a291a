import type { IdentityAnswer } from "@/lib/api/revisions";

export type AnswerWords = Partial<Record<IdentityAnswer, { label: string; effect: string }>>;

export const TWIN_ANSWERS: Required<AnswerWords> = {
  keep_other: {
    label: "Same article: keep the other id",
    effect: "This copy is excluded. The article under the other id stays as it is.",
  },
  use_this: {
    label: "Same article: use this id",
    effect: "The other id is excluded. Its edits and objections come along, and this copy needs an approval.",
  },
  different: { label: "Different articles", effect: "Both can be sent, and each has its own decisions." },
};

export const STUB_ANSWERS: AnswerWords = {
  keep_other: { label: "Keep the article", effect: "The stub is excluded, and the article stays as it is." },
  use_this: {
    label: "Replace it with the stub",
    effect: "The stub becomes the current revision. It has no article to send.",
  },
};
