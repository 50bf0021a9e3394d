import { join } from "node:path";
import CopyPlugin from "copy-webpack-plugin";
import HtmlPlugin from "html-webpack-plugin";
import MinimizerPlugin from "minimizer-webpack-plugin";
import { tsImport } from "tsx/esm/api";
import LicensePlugin from "webpack-license-plugin";
import { BROWSER_BUILDS } from "./scripts/browser-builds.js";
import { describeFunctions } from "./scripts/metadata.js";
import { emitFiles, emitJson, executable, joinScripts } from "./scripts/webpack-plugins.js";

const root = import.meta.dirname;

/** Excel for Mac runs add-ins in the system's Safari, which may be years old. */
const BROWSER_SYNTAX = "es2020";

const EXTENSIONS = [".ts", ".tsx", ".js"];

function common(name, syntax) {
  return {
    name,
    mode: "production",
    context: root,
    resolve: { extensions: EXTENSIONS },
    module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: syntax } }] },
    cache: { type: "filesystem", buildDependencies: { config: [import.meta.filename] } },
    performance: false,
    // Silent on success, since `npm pack` builds and scripts read its output.
    stats: { all: false, errors: true, warnings: true, moduleTrace: true },
    infrastructureLogging: { level: "error" },
  };
}

/** Lists the packages in a bundle for scripts/notices.js, and fails the build on a copyleft licence. */
function listLicenses(name) {
  return new LicensePlugin({
    outputFilename: `../licenses/${name}.json`,
    // Parts of these are copied out before webpack runs.
    includePackages: () => ["lobos", "jstat"].map((name) => join(root, "node_modules", name)),
    unacceptableLicenseTest: (license) => license.includes("GPL"),
  });
}

async function writeHelp() {
  const { helpPages } = await tsImport("./scripts/site/help.ts", import.meta.url);
  return helpPages();
}

const HASHED = "[name].[contenthash:8].js";

/** All that a worker runs, but its few lines of start-up. The page needs most of it too, so the two share one file. */
function isEngine(module, { chunkGraph }) {
  const isInWorker = chunkGraph.getModuleChunks(module).some(({ name }) => name === "worker");
  return isInWorker && !chunkGraph.isEntryModule(module);
}

/** terser's short names gzip far better than esbuild's. It is slow, so it renames only what the first price waits for. */
const minimizer = new MinimizerPlugin({
  extractComments: false,
  minify: [
    {
      implementation: MinimizerPlugin.esbuildMinify,
      options: { target: BROWSER_SYNTAX, format: "iife", legalComments: "none" },
    },
    {
      implementation: MinimizerPlugin.terserMinify,
      options: { compress: false },
      filter: (name) => /^(engine|functions)\./.test(name),
    },
  ],
});

/** The site that Excel loads. */
const addin = {
  ...common("addin", BROWSER_SYNTAX),
  target: ["web", BROWSER_SYNTAX],
  resolve: {
    extensions: EXTENSIONS,
    alias: {
      // Its exports lead to a CommonJS build, of which nothing unused can be dropped.
      "ml-matrix$": join(root, "node_modules/ml-matrix/src/index.js"),
      ...BROWSER_BUILDS,
    },
    // sax does without Node's streams.
    fallback: { stream: false },
  },
  entry: { functions: "./taskpane/main.ts" },
  // A page from a stale cache names the scripts of its own release, and so can never run a mixture of two.
  output: { path: join(root, "dist/addin"), filename: HASHED, chunkFilename: HASHED, clean: true },
  optimization: {
    minimizer: [minimizer],
    splitChunks: { cacheGroups: { engine: { name: "engine", test: isEngine, chunks: "all", enforce: true } } },
  },
  plugins: [
    new HtmlPlugin({
      template: "taskpane/index.html",
      templateParameters: async () => ({
        functionNames: (await describeFunctions()).functions.map(({ id }) => id).join(" "),
      }),
      inject: "head",
      scriptLoading: "blocking",
    }),
    new CopyPlugin({
      patterns: ["assets/*.png", "LICENSE", "THIRD-PARTY-NOTICES.md"].map((from) => ({
        from,
        to: "[path][name][ext]",
      })),
    }),
    emitJson("functions.json", describeFunctions),
    emitFiles(writeHelp),
    // manifest.xml must name one script, though a shared runtime loads the page instead.
    joinScripts("functions", "functions.js"),
    listLicenses("addin"),
  ],
};

/** The library, the command line and their worker, with every dependency inlined. */
const node = {
  ...common("node", "node20"),
  target: "node20",
  entry: {
    // Node finds the named exports of a CommonJS file only when each is assigned by name.
    index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
    cli: "./cli/main.ts",
    worker: "./src/engine/node-worker.ts",
  },
  output: { path: join(root, "dist/node"), clean: { keep: "types" } },
  // The pool finds worker.js beside the running file.
  node: { __dirname: false },
  // Readable stack traces are worth more here than a smaller file.
  optimization: { minimize: false, chunkIds: "named" },
  plugins: [emitJson("package.json", () => ({ type: "commonjs" })), executable("cli.js"), listLicenses("node")],
};

export default [addin, node];
