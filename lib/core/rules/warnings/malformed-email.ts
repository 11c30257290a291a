import { offerRemoval, offerValue } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/objects/authors/0/email";
const ATOM = String.raw`[\p{L}\p{M}\p{N}!#$%&'*+/=?^_\x60{|}~-]+`;
const LABEL = String.raw`[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}-]{0,61}[\p{L}\p{M}\p{N}])?`;
const ADDRESS = new RegExp(String.raw`^${ATOM}(?:\.${ATOM})*@(?:${LABEL}\.)+\p{L}[\p{L}\p{M}\p{N}-]+$`, "u");

const isAddress = (text: string): boolean => text.length <= 254 && ADDRESS.test(text);

/** The one address in something like "Desk <mailto:desk@example.org>". */
function addressWithin(text: string): string | undefined {
  const found = new Set(
    text
      .replace(/\s?[[(]at[\])]\s?/gi, "@")
      .split(/[\s<>:;,"]+/)
      .filter(isAddress),
  );
  return found.size === 1 ? [...found][0] : undefined;
}

export const malformedEmail: Rule = {
  id: "malformed-email",
  level: "warning",
  title: "E-mail address that does not work",
  help: "An author’s e-mail field holds one address and nothing else.",
  good: [
    { title: "An unusual address", set: { [at]: "o'neill+news@redacção.example.org" } },
    { title: "None", set: { [at]: "" } },
  ],
  bad: [
    { title: "No @", set: { [at]: "desk.example.org" }, at, fixed: { [at]: undefined } },
    { title: "No domain ending", set: { [at]: "desk@example" }, at },
    {
      title: "With a name",
      set: { [at]: "City desk <desk@example.org>" },
      at,
      fixed: { [at]: "desk@example.org" },
    },
    { title: "Two addresses", set: { [at]: "a@example.org, b@example.org" }, at },
  ],
  check({ plain }, report) {
    for (const entry of plain) {
      const { path, value, field } = entry;
      if (field.name !== "email" || value.trim() === "" || isAddress(value)) continue;
      const address = addressWithin(value);
      const heading = {
        kind: "extract",
        label: "Keep only the address",
        safe: address === value.trim(),
        recommended: true,
      };
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} is not a valid one: ${quote(value)}. Mail from readers would not arrive. Correct it, or remove it.`,
        fixes: [
          ...(address ? [offerValue(heading, entry, address)] : []),
          offerRemoval("Remove the address", entry),
        ],
      });
    }
  },
};
