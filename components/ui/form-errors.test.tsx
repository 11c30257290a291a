import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { setCheckSettings } from "@/lib/api/causes";
import { join } from "@/lib/api/people";
import { setPace } from "@/lib/api/targets";
import { Field } from "./field";
import { Form, FormError } from "./form";
import { controlError, schemaErrors } from "./form-errors";
import { Input } from "./input";
import type { Validation } from "./use-validation";

describe("schemaErrors", () => {
  const pace = (body: object) => schemaErrors(setPace.body, body, ["concurrency", "rate"]);

  test("finds nothing in a body that the endpoint accepts", () => {
    expect(pace({ concurrency: 4, rate: null })).toEqual({ fields: {}, others: [] });
  });

  test.each([
    [{ concurrency: 65, rate: 1 }, { concurrency: "Give a number that is 64 or less." }],
    [{ concurrency: 1.5, rate: 1 }, { concurrency: "Give a whole number." }],
    [
      { concurrency: NaN, rate: 0 },
      { concurrency: "Give a number.", rate: "Give a number that is 0.1 or more." },
    ],
  ])("says in plain words what is wrong with %o", (body, fields) => {
    expect(pace(body).fields).toEqual(fields);
  });

  test("keeps a schema's own message, and reports a value that has no field", () => {
    const body = { token: "", name: " ", password: "short" };
    expect(schemaErrors(join.body, body, ["name", "password"])).toEqual({
      fields: { name: "Give a name.", password: "Use at least 10 characters." },
      others: ["token: Fill this in."],
    });
  });

  test("gives an error in a nested list to the list's field", () => {
    const lists = { tagTypes: [], systemTagContexts: [], titleTags: ["b", ""], textTags: [], attributes: [] };
    const body = { siteAddress: "paper.example", profile: { maxGenres: 1, ...lists } };
    expect(schemaErrors(setCheckSettings.body, body, ["siteAddress", "titleTags"]).fields).toEqual({
      siteAddress: "Give a whole address that begins with http:// or https://",
      titleTags: "Fill this in.",
    });
  });
});

test.each([
  [{ badInput: true, valueMissing: true }, "Give a number."],
  [{ valueMissing: true }, "Fill this in."],
  [{ rangeOverflow: true }, "Give a number that is 100 or less."],
  [{}, undefined],
])("controlError reads %o", (validity, expected) => {
  expect(controlError({ type: "number", min: "0", max: "100", validity })).toBe(expected);
});

test("a form ties each error to its field, and shows a refusal once", () => {
  const validation = {
    formId: "f",
    fieldErrors: { email: "Wrong." },
    formError: "Refused.",
  } as unknown as Validation;
  const html = renderToStaticMarkup(
    <Form validation={validation} onSubmit={() => undefined}>
      <Field name="email" label="Email">
        <Input />
      </Field>
      <Field name="name" label="Name">
        <Input />
      </Field>
      <FormError />
    </Form>,
  );
  const [email, name] = html.match(/<input[^>]*>/g)!;
  const noteId = /aria-describedby="([^"]+)"/.exec(email)![1];
  expect(email).toContain('aria-invalid="true"');
  expect(html).toMatch(new RegExp(`id="${noteId}"[^>]*>Wrong\\.<`));
  expect(name).not.toContain("aria-invalid=");
  expect(html.match(/Refused\./g)).toHaveLength(1);
});
