import { expect, it } from "vitest";
import { assemble } from "./assemble";

const objects = [
  { key: "media.image:p", json: '{"id":"p"}' },
  { key: "author:a", json: '{"id":"a"}' },
];
const members = '"authors":[{"id":"a"}],"media":[{"id":"p"}]';

it("adds the objects and leaves the rest of the text alone", () => {
  const body = String.raw`{"id":"\"objects\":{","opaque_data":{"objects":{"n": 1.0}}}`;
  expect(assemble(body, objects)).toBe(`${body.slice(0, -1)},"objects":{${members}}}`);
  expect(assemble(body, [])).toBe(body);
});

it("joins them to fields under objects that pass through", () => {
  expect(assemble('{"objects":{"polls":[]},"id":"x"}', objects)).toBe(
    `{"objects":{${members},"polls":[]},"id":"x"}`,
  );
});
