import { expect, it } from "vitest";
import { packSite } from "./pack-site";

const picked = (...paths: string[]) => paths.map((path) => ({ path, file: new Blob(["x"]) }));
const pathsIn = async (body: Blob) => (await body.text()).match(/[\w/]+\.(html|js)/g);

it("sends each archive by itself", () => {
  expect(packSite(picked("a.wacz", "b.tar.gz", "page.html"), false).map(({ name }) => name)).toEqual([
    "a.wacz",
    "b.tar.gz",
    "page.html",
  ]);
});

it("leaves out scripts, and the chosen folder’s name when that folder has an address", async () => {
  const folder = picked("old/a/index.html", "old/b.html", "old/app.js");
  expect(await pathsIn(packSite(folder, true)[0]!.body)).toEqual(["a/index.html", "b.html"]);
  expect(await pathsIn(packSite(folder, false)[0]!.body)).toEqual(["old/a/index.html", "old/b.html"]);
});
