// Builds and serves the workbench. esbuild bundles Univer in a few seconds, and the add-in's build never sees it.
import { cp, readFile } from "node:fs/promises";
import { join } from "node:path";
import { build, context } from "esbuild";
import { BROWSER_BUILDS } from "./browser-builds.js";

const root = join(import.meta.dirname, "..");
const output = join(root, "dist/workbench");

/** webpack finds a worker from the `new URL` that names its source. esbuild must be given the built file's address. */
const workerAddress = {
  name: "worker address",
  setup: ({ onLoad }) =>
    onLoad({ filter: /web-engine\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace('new URL("./web-worker.ts", import.meta.url)', '"worker.js"'),
      loader: "ts",
    })),
};

/** Univer has no setting for how it shortens a number, so a line is added to its renderer. */
const generalFormat = {
  name: "general format",
  setup: ({ onLoad }) =>
    onLoad({ filter: /@univerjs[\\/]engine-render[\\/]lib[\\/]es[\\/]index\.js$/ }, async ({ path }) => {
      const parts = (await readFile(path, "utf8")).split(/(?=let bestFit = "";)/);
      if (parts.length !== 2) throw new Error("Univer's getGeneralNumberDisplayText has changed.");
      const ours = `import { fittedDecimal } from ${JSON.stringify(join(root, "workbench/general-format.ts"))};`;
      const fits = "(text) => FontCache.getMeasureText(text, fontString).width <= availableWidth";
      const line = `const decimal = fittedDecimal(value, ${fits}); if (decimal) return decimal;`;
      return { contents: ours + parts.join(line) };
    }),
};

export async function buildWorkbench() {
  await build({
    absWorkingDir: root,
    entryPoints: { main: "workbench/main.ts", worker: "functions/excel/web-worker.ts" },
    outdir: output,
    bundle: true,
    alias: BROWSER_BUILDS,
    minify: true,
    target: "es2022",
    plugins: [workerAddress, generalFormat],
    logLevel: "warning",
  });
  await cp(join(root, "workbench/index.html"), join(output, "index.html"));
  await cp(join(root, "assets"), join(output, "assets"), { recursive: true });
}

/** Serves the last build to this machine alone. Without a port it takes a free one. */
export async function serveWorkbench(port) {
  const server = await context({});
  const served = await server.serve({ servedir: output, host: "127.0.0.1", port });
  return { url: `http://127.0.0.1:${served.port}/`, stop: () => server.dispose() };
}
