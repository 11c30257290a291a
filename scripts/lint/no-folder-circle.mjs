// An ESLint rule. The usual cycle rules look at files, and so miss two folders that import each other.
import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { filesOf } from "../build/fingerprint.mjs";

/** The two sibling folders that an import leads from and to, or nothing if it stays in one folder. */
function siblingsOf(file, specifier) {
  if (!/^(@|\.\.?)\//.test(specifier)) return undefined;
  const target = specifier.startsWith("@/")
    ? specifier.slice(2)
    : path.posix.join(path.posix.dirname(file), specifier);
  const [from, to] = [file, target].map((name) => name.split("/").slice(0, -1));
  const depth = from.findIndex((name, index) => name !== to[index]);
  if (depth < 0 || depth >= to.length) return undefined;
  return [from, to].map((folders) => folders.slice(0, depth + 1).join("/"));
}

function readGraph(root) {
  const graph = new Map();
  for (const file of ["lib", "components"].flatMap((folder) => filesOf(root, folder))) {
    if (!/\.tsx?$/.test(file)) continue;
    const { importedFiles } = ts.preProcessFile(readFileSync(path.join(root, file), "utf8"));
    for (const { fileName } of importedFiles) {
      const [from, to] = siblingsOf(file, fileName) ?? [];
      if (from) graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

/** An editor keeps the linter running, so the graph is read again after a while. */
const KEEP_MS = 30_000;
let kept;

function graphOf(root) {
  if (kept?.root !== root || Date.now() > kept.until) {
    kept = { root, graph: readGraph(root), until: Date.now() + KEEP_MS };
  }
  return kept.graph;
}

/** The shortest chain of folders from one to the other, if there is one. */
function chain(graph, start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [folder, steps] of chains) {
    for (const next of graph.get(folder) ?? []) if (!chains.has(next)) chains.set(next, [...steps, next]);
  }
  return chains.get(end);
}

export const noFolderCircle = {
  meta: {
    type: "problem",
    messages: { circle: "These folders import each other in a circle: {{circle}}." },
  },
  create(context) {
    const file = path.relative(context.cwd, context.filename).split(path.sep).join("/");
    function check({ source }) {
      const [from, to] = (typeof source?.value === "string" && siblingsOf(file, source.value)) || [];
      const back = from && chain(graphOf(context.cwd), to, from);
      if (back)
        context.report({ node: source, messageId: "circle", data: { circle: [from, ...back].join(" → ") } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
