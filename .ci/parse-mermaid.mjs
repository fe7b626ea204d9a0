// Usage: node parse-mermaid.mjs FOLDER_WITH_NODE_MODULES CHART...
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, ...files] = process.argv.slice(2);
const require = createRequire(join(folder, "package.json"));

// Mermaid looks for a page as it loads.
globalThis.window = new (require("jsdom").JSDOM)("").window;
globalThis.document = window.document;
const { default: mermaid } = await import(pathToFileURL(require.resolve("mermaid")));

for (const file of files) {
  const chart = readFileSync(file, "utf8");
  try {
    await mermaid.parse(chart);
    // A line that is taken for a comment or a directive is dropped without an error.
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(chart);
    const count = (pattern) => chart.match(pattern)?.length ?? 0;
    if (db.getEdges().length !== count(/-->/g) || db.getVertices().size !== count(/^ +\w+\(\(/gm)) {
      throw new Error("it lost a state or an arrow");
    }
  } catch (error) {
    console.error(`Mermaid refuses ${file}: ${error.message}`);
    process.exitCode = 1;
  }
}
