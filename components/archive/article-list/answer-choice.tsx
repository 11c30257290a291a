import type { ReactNode } from "react";
import { IdentityAnswer } from "@/lib/api/revisions";
import type { AnswerWords } from "./identity-answers";

interface Props {
  words: AnswerWords;
  value: IdentityAnswer | null;
  onChange: (answer: IdentityAnswer) => void;
  /** Why an answer cannot be given. */
  obstacles?: Partial<Record<IdentityAnswer, string | false>>;
}

export function AnswerChoice({ words, value, onChange, obstacles = {} }: Props): ReactNode {
  return (
    <div role="radiogroup" aria-label="Your answer" className="divide-y rounded-lg border text-sm">
      {IdentityAnswer.options.map(
        (answer) =>
          words[answer] && (
            <label
              key={answer}
              className="flex cursor-pointer gap-3 px-3.5 py-2.5 has-disabled:cursor-default"
            >
              <input
                type="radio"
                name="answer"
                className="mt-0.5 size-4 shrink-0 accent-accent"
                checked={value === answer}
                disabled={!!obstacles[answer]}
                onChange={() => onChange(answer)}
              />
              <span>
                <span className="block font-medium">{words[answer].label}</span>
                <span className="text-muted">{obstacles[answer] || words[answer].effect}</span>
              </span>
            </label>
          ),
      )}
    </div>
  );
}
