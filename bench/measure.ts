// Timing and the engine under test, shared by the suites.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type * as Library from "../src/index";
import { mean } from "../src/math/arrays";

/** The library as it ships, on worker threads. */
export const built: typeof Library = createRequire(import.meta.url)("../dist/node/index.js");

export async function milliseconds(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Of all this process's threads. */
export async function processorSeconds(work: () => unknown): Promise<number> {
  const started = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(started);
  return (user + system) / 1e6;
}

/** The least time of several runs, which a busy machine disturbs least. */
export async function bestMilliseconds(runs: number, work: () => unknown): Promise<number> {
  let best = Infinity;
  for (let run = 0; run < runs; run++) best = Math.min(best, await milliseconds(work));
  return best;
}

let nudges = 0;

/** The contract with a maturity that no earlier call had, so that a repeat finds nothing cached. */
export function nudged<Terms extends Library.Contract>(contract: Terms): Terms {
  return { ...contract, years: (contract as { years: number }).years * (1 + 1e-7 * ++nudges) };
}

/** The peak memory of a new process that makes one estimate. */
export function peakMegabytes(contract: Library.Contract, method: Partial<Library.Method>): number {
  const script = `
    const engine = require(${JSON.stringify(join(import.meta.dirname, "../dist/node/index.js"))}).createEngine({ workers: 1 });
    engine.price(${JSON.stringify(contract)}, ${JSON.stringify({ method })}).then(() => {
      console.log(process.resourceUsage().maxRSS / 1024);
      engine.close();
    });`;
  const run = spawnSync(process.execPath, ["--input-type=commonjs", "--eval", script], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(`The estimate failed:\n${run.stderr}`);
  return Number(run.stdout);
}

function median(values: readonly number[]): number {
  return [...values].sort((left, right) => left - right)[values.length >> 1];
}

/** The median time of several runs, after one to warm up. */
export async function medianMilliseconds(runs: number, work: (run: number) => unknown): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) times.push(await milliseconds(() => work(run)));
  return median(times.slice(1));
}

export function rootMeanSquare(errors: readonly number[]): number {
  return Math.sqrt(mean(errors.map((error) => error * error)));
}

/** Debian installs its Python packages for the system's interpreter, which may not be the first on the path. */
const PYTHONS = ["/usr/bin/python3", "python3"];

/** Runs a script of `bench/peers` that prints JSON. Undefined when no Python here has the module that it needs. */
export function runPython<Result>(module: string, script: string, ...args: string[]): Result | undefined {
  const python = PYTHONS.find((candidate) => spawnSync(candidate, ["-c", `import ${module}`]).status === 0);
  if (!python) return undefined;
  const run = spawnSync(python, ["-B", join(import.meta.dirname, "peers", script), ...args], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(`${script} failed:\n${run.stderr}`);
  return JSON.parse(run.stdout);
}

/** Compiles and runs a program of `bench/peers` that prints JSON. Undefined without g++ and QuantLib's headers. */
export function runCompiled<Result>(source: string, ...args: string[]): Result | undefined {
  const folder = mkdtempSync(join(tmpdir(), "qmc-bench-"));
  const program = join(folder, "peer");
  const flags = ["-O3", "-march=native", join(import.meta.dirname, "peers", source), "-o", program, "-lQuantLib"];
  const output =
    spawnSync("g++", flags).status === 0 ? spawnSync(program, args, { encoding: "utf8" }).stdout : undefined;
  rmSync(folder, { recursive: true });
  return output === undefined ? undefined : JSON.parse(output);
}

export interface Timing {
  paths: number;
  error: number;
  milliseconds: number;
}

/** The median time of one estimate, at the fewest points whose error is within `target`. The runs take turns among the contracts. */
export async function timeToError(
  engine: Library.Engine,
  contracts: readonly Library.Contract[],
  references: readonly number[],
  target: number,
  runs: number,
  method: Partial<Library.Method> = {},
): Promise<Timing> {
  for (let points = 128; ; points *= 2) {
    const errors: number[] = [];
    let paths = 0;
    const time = await medianMilliseconds(runs, async (seed) => {
      const estimate = await engine.price(contracts[seed % contracts.length], { method: { ...method, points, seed } });
      errors.push(estimate.value - references[seed % contracts.length]);
      paths = estimate.points * estimate.replicates;
    });
    const error = rootMeanSquare(errors);
    if (error <= target) return { paths, error, milliseconds: time };
  }
}
