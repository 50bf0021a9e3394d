// Writes the sources that are built, not kept: the compiled kernels, Sobol' direction numbers and a few functions of jstat.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const root = join(import.meta.dirname, "..");
const assembly = join(root, "src/kernels/assembly");

/** Dimensions in the script that every worker loads. The rest load on demand. */
const HEAD_DIMENSIONS = 1111;

const require = createRequire(import.meta.url);

const textModule = (text) => `const text: string = ${JSON.stringify(text)};\nexport default text;\n`;

async function refresh(target, sources, make, toModule = textModule) {
  const path = join(root, target);
  const changed = Math.max(...[import.meta.filename, ...sources].map((source) => statSync(source).mtimeMs));
  if (existsSync(path) && statSync(path).mtimeMs > changed) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, toModule(await make()));
}

async function compileKernels() {
  const { default: compiler } = await import("assemblyscript/asc");
  let binary;
  const flags = "--outFile kernels.wasm -O3 --enable simd --runtime stub --noAssert --importMemory --use abort=";
  const { error, stderr } = await compiler.main(["index.ts", "--baseDir", assembly, ...flags.split(" ")], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(await inlined(binary)).toString("base64");
}

/** Inlines every call. AssemblyScript's own `@inline` would do, but ESLint and Prettier cannot parse it. */
async function inlined(binary) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.MutableGlobals);
  binaryen.setAlwaysInlineMaxSize(10_000);
  module.runPasses(["inlining-optimizing"]);
  module.optimize();
  return module.emitBinary();
}

/**
 * Joe and Kuo's rows from dimension 2 on, a line each in base 32: the degree, then as one run of bits the polynomial's
 * inner ones and each initial number without its last, which is 1. That is a third smaller, gzipped, than plain numbers.
 */
function directionLines() {
  const { load } = require("lobos/js/dist/lobos-params.js");
  const [, ...rows] = load("new-joe-kuo-6.21201").trim().split("\n");
  const binary = (number, width) => (number + 2 ** width).toString(2).slice(1);
  return rows.map((row) => {
    const [, degree, polynomial, ...initial] = row.trim().split(/\s+/).map(Number);
    const bits = [binary(degree, 5), binary(polynomial, degree - 1), ...initial.map((odd, at) => binary(odd >> 1, at))];
    return bits.join("").replace(/.{1,5}/g, (five) => parseInt(five.padEnd(5, "0"), 2).toString(32));
  });
}

/** jstat is one script, of which no bundler can drop a part. These are its functions that we call, and those they call. */
function jstatModule() {
  const jStat = require("jstat");
  const members = ["gammaln", "betacf", "ibeta", "ibetainv"].map((name) => `${name}: ${jStat[name]},\n`).join("");
  return `// @ts-nocheck
const jStat: { gammaln(x: number): number; studentt: { inv(probability: number, degreesOfFreedom: number): number } } = {
${members}studentt: { inv: ${jStat.studentt.inv} },
};
export default jStat;
`;
}

const kernelSources = readdirSync(assembly).map((name) => join(assembly, name));
await refresh("src/kernels/generated/binary.ts", kernelSources, compileKernels);
await refresh("src/points/generated/sobol-head.ts", [], () =>
  directionLines()
    .slice(0, HEAD_DIMENSIONS - 1)
    .join("\n"),
);
await refresh("src/points/generated/sobol-tail.ts", [], () =>
  directionLines()
    .slice(HEAD_DIMENSIONS - 1)
    .join("\n"),
);
await refresh("src/math/generated/jstat.ts", [require.resolve("jstat")], jstatModule, String);
