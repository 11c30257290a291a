interface Named {
  id: string;
  name: string;
}

export interface Mention {
  start: number;
  end: number;
  ids: string[];
}

const IN_A_WORD = /[\p{L}\p{N}_]/u;

/**
 * Finds each "@" that is followed by a person's name, in any case. The longest name wins. A first name is enough
 * if only one person has it. An "@" inside a word, as in a mail address, mentions nobody.
 */
export function findMentions(text: string, people: readonly Named[]): Mention[] {
  const first = ({ name }: Named): string => name.split(" ")[0]?.toLowerCase() ?? "";
  const alone = people.filter((person) =>
    people.every((other) => other === person || first(other) !== first(person)),
  );
  const names = [...people, ...alone.map(({ id, name }) => ({ id, name: name.split(" ")[0] ?? name }))];
  return [...text.matchAll(/(?<![\p{L}\p{N}_])@/gu)].flatMap(({ index: start }) => {
    const fitting = names.filter(({ name }) => {
      const end = start + 1 + name.length;
      return (
        text.slice(start + 1, end).toLowerCase() === name.toLowerCase() && !IN_A_WORD.test(text.charAt(end))
      );
    });
    const length = Math.max(0, ...fitting.map(({ name }) => name.length));
    const ids = new Set(fitting.flatMap(({ id, name }) => (name.length === length ? id : [])));
    return length > 0 ? [{ start, end: start + 1 + length, ids: [...ids] }] : [];
  });
}
