// A mixed block of indexed annuities in force, and the command that values it.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { Cell } from "../functions/reading/cells";
import { DESIGNS } from "../src/annuities/terms";
import { tabulate } from "../src/math/arrays";
import { milliseconds } from "./measure";

/** How many of the results are read back. */
export const SAMPLE = 400;
export const MARKET = { rate: 0.04, dividend: 0.015, vol: 0.18 };

type Table = (string | number)[][];

/** Tenors and values: zero rates on the Treasury's thirteen tenors, and at-the-money volatilities on eight. */
// prettier-ignore
export const CURVES = {
  rate: [
    [1 / 12, 0.0432], [2 / 12, 0.043], [0.25, 0.0427], [4 / 12, 0.0425], [0.5, 0.0419], [1, 0.0402], [2, 0.0388],
    [3, 0.0386], [5, 0.0396], [7, 0.0414], [10, 0.0436], [20, 0.0492], [30, 0.0488],
  ],
  vol: [[1 / 12, 0.145], [0.25, 0.158], [0.5, 0.167], [1, 0.176], [2, 0.183], [3, 0.188], [5, 0.196], [10, 0.21]],
};

const INDEXED = DESIGNS.filter((design) => design !== "fixed");
const PROGRAM = join(import.meta.dirname, "../dist/node/cli.js");

/** Policy `number` of a block in force: all eight indexed designs, daily issue dates, and no two policies alike. */
export function policy(number: number): Record<string, Cell> {
  let state = ((Math.imul(number + 1, 0x9e3779b1) >>> 1) % 2147483646) + 1;
  const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = <Choice>(choices: readonly Choice[]): Choice => choices[Math.floor(uniform() * choices.length)];
  const design = INDEXED[number % INDEXED.length];
  const years = pick([5, 7, 10]);
  const elapsed = (Math.floor(uniform() * 365 * years) + 0.5) / 365;
  const isWholeTerm = ["point-to-point", "high-water", "asian-end"].includes(design);
  const fixings =
    {
      "monthly-average": Math.floor(12 * (elapsed % 1)),
      "monthly-sum": Math.floor(12 * (elapsed % 1)),
      "high-water": Math.floor(elapsed),
      "asian-end": Math.max(0, Math.floor(12 * (elapsed - years + 1))),
    }[design as string] ?? 0;
  let level = 4000 + 2000 * uniform();
  const levels = tabulate(fixings + 2, () => (level *= 0.95 + 0.11 * uniform()).toFixed(2));
  const cap = design === "monthly-sum" ? 0.015 : isWholeTerm ? 0.5 : 0.05;
  return {
    design,
    years,
    participation: pick([0.8, 0.9, 1]),
    cap: cap * (1 + Math.floor(10 * uniform()) / 20),
    buffer: design === "dual-directional" ? 0.1 : 0,
    guarantee: design === "dual-directional" ? 0 : 0.875,
    guaranteeRate: pick([0.01, 0.02, 0.03]),
    premium: Math.round(1e4 + 2e5 * uniform()),
    mortality: pick([0.005, 0.01, 0.02]),
    lapse: 0.04,
    surrenderCharge: tabulate(years - 1, (year) => `${years - 1 - year}%`).join("|"),
    elapsed,
    account: isWholeTerm ? 1 : 1 + 0.05 * uniform() * Math.floor(elapsed),
    index: Number(levels.pop()),
    history: levels.join("|"),
  };
}

/** Runs `qmc value` on one worker, and gives its time, its peak memory and its first rows. `own` is more flags. */
export async function valueBlock(
  folder: string,
  count: number,
  own: Partial<Record<keyof typeof MARKET, Table>> & { options?: string } = {},
): Promise<{ time: number; megabytes: number; rows: number[][] }> {
  const [input, output, probe] = ["policies.csv", "values.csv", "probe.cjs"].map((name) => join(folder, name));
  const file = openSync(input, "w");
  writeSync(file, `${Object.keys(policy(0)).join()}\n`);
  for (let first = 0; first < count; first += 1000) {
    writeSync(file, tabulate(1000, (at) => `${Object.values(policy(first + at)).join()}\n`).join(""));
  }
  closeSync(file);
  writeFileSync(
    probe,
    `if (require("node:worker_threads").isMainThread) process.on("exit", () => console.log(process.resourceUsage().maxRSS));`,
  );
  const market = Object.entries({ ...MARKET, ...own }).flatMap(([name, value]) => {
    if (!Array.isArray(value)) return [`--${name}`, String(value)];
    const path = join(folder, `${name}.csv`);
    writeFileSync(path, value.map((row) => `${row.join()}\n`).join(""));
    return [`--${name}`, path];
  });
  const command = ["-r", probe, PROGRAM, "value", input, ...market, "--workers", "1", "--quiet", "--output", output];
  let kilobytes = 0;
  const time = await milliseconds(() => {
    const run = spawnSync(process.execPath, command, { encoding: "utf8" });
    if (run.status !== 0) throw new Error(`qmc value failed:\n${run.stderr}`);
    kilobytes = Number(run.stdout);
  });
  const rows = readFileSync(output, "latin1")
    .split("\n", SAMPLE + 1)
    .slice(1);
  return { time, megabytes: kilobytes / 1024, rows: rows.map((row) => row.split(",").slice(1).map(Number)) };
}
