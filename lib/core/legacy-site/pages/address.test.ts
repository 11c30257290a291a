import { expect, it } from "vitest";
import { addressKey, liveAddress, pictureName } from "./address";

const key = (path: string) => addressKey(`https://old.example${path}`);

it.each([
  ["/a/", "/a/index.html"],
  ["/a", "/a.html"],
  ["/?p=7", "/index.html%3Fp=7.html"],
  ["/?p=7", "/index.html@p=7.html"],
  ["/n.php?id=7", "/n.php_id=7.html"],
  ["/s.css?ver=3", "/s.css%3Fver=3.css"],
  ["/ação/?utm_source=x#top", "/ac%CC%A7a%CC%83o/index.html"],
])("%s is the same page as the mirror’s %s", (live, saved) => expect(key(saved)).toBe(key(live)));

it("tells pages apart, but not schemes or www", () => {
  expect(new Set(["/", "/?p=7", "/?p=8", "/a", "/A", "/index_old"].map(key)).size).toBe(6);
  expect(addressKey("http://www.old.example/a")).toBe(key("/a"));
});

it("undoes a mirror’s renaming of a link", () => {
  const base = "https://old.example/a/index.html";
  expect(liveAddress("../index.html%3Fp=2.html#c", base)).toBe("https://old.example/?p=2#c");
  expect(liveAddress("../b/index.html", base)).toBe("https://old.example/b/");
  expect(liveAddress("javascript:go()", base)).toBeNull();
  expect(liveAddress("x_files/a.jpg", "https://saved.invalid/x.html")).toBeNull();
});

it("gives every size and copy of a picture one name", () => {
  const copies = [
    "/a/Quay-300x200.jpg",
    "quay-scaled.webp",
    "x_files/quay(1).jpg",
    "/r?u=%2Fa%2Fquay.jpg&w=80",
    "/quay.jpg/alternates/w640",
  ];
  expect(new Set(copies.map(pictureName))).toEqual(new Set(["quay"]));
  expect(pictureName("/quay-2.jpg")).not.toBe("quay");
});
