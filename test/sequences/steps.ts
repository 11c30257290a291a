import fc from "fast-check";

export const STORIES = 4;

/** How one export writes one story. */
export interface Version {
  /** The paragraph with the witness's name: as at first, reworded, or without the name. */
  wording: number;
  /** An opening paragraph, which moves the others. */
  opening: boolean;
  retitled: boolean;
  /** A date in milliseconds, which blocks the article until a safe fix corrects it. */
  badDate: boolean;
}

export const FAULTS = [
  "error",
  "error after storing",
  "lost request",
  "lost reply",
  "redirect",
  "redirect after storing",
  "busy",
  "refusal",
  "key revoked after storing",
  "worker stopped after storing",
] as const;
export type Fault = (typeof FAULTS)[number] | "none";

const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = (oneIn: number) => fc.nat(oneIn - 1).map((n) => n === oneIn - 1);
const step = <const Name extends string, Fields extends object>(
  name: Name,
  fields: { [Field in keyof Fields]: fc.Arbitrary<Fields[Field]> },
) => fc.record(fields).map((values) => ({ do: name, ...values }));

const story = fc.nat(STORIES - 1);
/** Counts back from the newest batch, so that a step keeps a meaning when others are removed. */
const batch = fc.constantFrom(0, 0, 0, 0, 1, 1, 2);
const faults = fc.array(weighted<Fault>([1, fc.constant("none")], [3, fc.constantFrom(...FAULTS)]), {
  maxLength: 3,
});
const version: fc.Arbitrary<Version> = fc.record({
  wording: fc.constantFrom(0, 0, 0, 0, 1, 1, 2),
  opening: rarely(3),
  retitled: rarely(5),
  badDate: rarely(6),
});

const upload = step("upload", {
  /** `null` leaves the story out. */
  versions: fc.array(weighted<Version | null>([5, version], [1, fc.constant(null)]), {
    minLength: STORIES,
    maxLength: STORIES,
  }),
  newIds: rarely(5),
  renamedAuthor: rarely(4),
});

const STEPS = {
  upload: [6, upload],
  fix: [2, step("fix", { batch })],
  undo: [2, step("undo", { nth: fc.nat(2) })],
  redact: [6, step("redact", { batch, story })],
  "see edits": [1, step("see edits", { batch, story })],
  object: [
    5,
    step("object", { batch, story, how: fc.constantFrom("exclude", "exclude", "request_changes") }),
  ],
  "exclude stub": [1, step("exclude stub", { batch })],
  lift: [1, step("lift", { batch, story })],
  approve: [2, step("approve", { batch, story })],
  "approve pending": [2, step("approve pending", { batch })],
  "answer twins": [
    3,
    step("answer twins", { batch, answer: fc.constantFrom("use_this", "use_this", "keep_other") }),
  ],
  withdraw: [2, step("withdraw", { batch })],
  /** As a lead would: approves what is pending first, and signs the part if the whole is refused. */
  sign: [6, step("sign", { batch, approveFirst: fc.constantFrom(true, true, false), partial: rarely(3) })],
  "take back": [2, step("take back", { batch, story })],
  reopen: [2, step("reopen", { batch })],
  /** Picks among the batches that are signed. */
  push: [8, step("push", { batch, faults, pilot: rarely(4) })],
  cancel: [1, step("cancel", { batch })],
  stranger: [1, step("stranger", { story, type: fc.constantFrom("post", "gallery") })],
  "answer unsure": [2, step("answer unsure", { batch })],
  "lose and resend": [1, step("lose and resend", { batch, story })],
} as const;

type ValueOf<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
export type Step = ValueOf<(typeof STEPS)[keyof typeof STEPS][1]>;
export type StepOf<Name extends Step["do"]> = Extract<Step, { do: Name }>;

export interface Sequence {
  /** Whether the target lists hidden articles. */
  listsHidden: boolean;
  steps: Step[];
}

const anyStep = weighted<Step>(...(Object.values(STEPS) as unknown as [number, fc.Arbitrary<Step>][]));

const only = <Name extends Step["do"]>(name: Name, given: Partial<StepOf<Name>> = {}) =>
  (STEPS[name][1] as fc.Arbitrary<Step>).map((drawn) => ({ ...drawn, ...given }) as Step);
const signNewest = only("sign", { batch: 0, approveFirst: true });
const onNewest = fc.oneof(only("redact", { batch: 0 }), only("object", { batch: 0 }));

/** Some steps have an effect only after certain others, which single draws would rarely line up. */
const episode = weighted<Step[]>(
  [14, fc.tuple(anyStep)],
  [2, fc.tuple(signNewest, upload, onNewest, only("push"))],
  [
    1,
    fc.tuple(
      signNewest,
      only("upload", { newIds: true }),
      onNewest,
      only("answer twins", { batch: 0 }),
      only("push"),
    ),
  ],
  [1, fc.tuple(only("redact", { batch: 0 }), upload, only("see edits", { batch: 0 }))],
  [1, fc.tuple(signNewest, only("take back", { batch: 0 }), onNewest, only("push"))],
  [
    1,
    fc.tuple(
      signNewest,
      only("stranger", { story: 0 }),
      only("push", { batch: 0, faults: ["error"] }),
      only("answer unsure", { batch: 0 }),
    ),
  ],
  [1, fc.tuple(signNewest, only("push", { batch: 0 }), only("lose and resend", { batch: 0 }))],
);

/** Every sequence starts with an upload, and ends by sending all that Galley will send. */
const sequence = fc
  .tuple(fc.boolean(), upload, fc.array(episode, { minLength: 9, maxLength: 13 }))
  .map(([listsHidden, first, episodes]): Sequence => {
    const last = [0, 1, 2].flatMap((back): Step[] => [
      { do: "sign", batch: back as 0, approveFirst: true, partial: false },
      { do: "push", batch: back as 0, faults: [], pilot: false },
    ]);
    return { listsHidden, steps: [first, ...episodes.flat(), ...last] };
  });

export const drawSequences = (seed: number, numRuns: number): Sequence[] =>
  fc.sample(sequence, { seed, numRuns, unbiased: true });
