import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Report, Suite } from "../../scripts/suites";
import type { Engine, ScenarioMethod, ScenarioSet } from "../../src/index";
import { mean, tabulate } from "../../src/math/arrays";
import { standardError } from "../../src/math/statistics";
import type { ProjectedScenarios } from "../../src/projection/project";
import type { Flow } from "../../src/projection/terms";
import { RAW_PATHS, WEEKLY_ASIAN } from "../contracts";
import { built, processorSeconds, rootMeanSquare } from "../measure";
import { numpyProjection } from "../peers/numpy-projection";
import { BASIS, projectedPolicies, REAL_WORLD, RISK_NEUTRAL, STRATEGIES } from "../projected-block";
import type { Run } from "../projection-run";

const [POLICIES, SCENARIOS] = [100_000, 1000];

/** NumPy takes the whole block through the first of the scenarios, which keeps its arrays within the processor's cache. */
const NUMPY_SCENARIOS = 250;

function run(policies: number, scenarios: number): Run {
  const program = [
    "--import",
    "tsx",
    join(import.meta.dirname, "../projection-run.ts"),
    String(policies),
    String(scenarios),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, program, { encoding: "utf8" });
  if (status !== 0) throw new Error(`The projection failed:\n${stderr}`);
  return JSON.parse(stdout);
}

async function rawStep(): Promise<number> {
  const engine = built.createEngine({ workers: 1 });
  let best = Infinity;
  for (let turn = 0; turn < 6; turn++) {
    best = Math.min(best, await processorSeconds(() => engine.price(WEEKLY_ASIAN, { method: RAW_PATHS })));
  }
  engine.close();
  return (1e9 * best) / (RAW_PATHS.points * RAW_PATHS.replicates * WEEKLY_ASIAN.fixings);
}

async function speed(report: Report): Promise<void> {
  report.heading("Projecting a block for 30 years with every feature on, on one worker");
  report.note(
    "Times are the processor's, in a new process. They include reading the policies, the scenarios and the tables of hedges.",
  );
  const sizes = [
    [POLICIES, SCENARIOS],
    [POLICIES / 10, SCENARIOS],
    [POLICIES, SCENARIOS / 10],
  ];
  const runs = sizes.map(([policies, scenarios]) => run(policies, scenarios));
  const each = (seconds: number, [policies, scenarios]: number[]): number =>
    (1e9 * seconds) / (policies * scenarios * BASIS.years);
  const [whole, fewerPolicies, fewerScenarios] = runs;
  const step = await rawStep();
  const numpy = await numpyProjection(POLICIES, NUMPY_SCENARIOS);
  const rows = runs.map(({ seconds, megabytes }, at) => [
    "QMC",
    ...sizes[at],
    seconds,
    each(seconds, sizes[at]),
    megabytes,
  ]);
  const numpyEach = each(numpy?.seconds ?? NaN, [POLICIES, NUMPY_SCENARIOS]);
  if (numpy)
    rows.push(["NumPy, given its tables and scenarios", POLICIES, NUMPY_SCENARIOS, numpy.seconds, numpyEach, ""]);
  report.table(["Code", "Policies", "Scenarios", "Seconds", "ns a policy-year", "Peak MB"], rows);
  report.atMost(
    `Steps of a raw path, at ${step.toFixed(2)} ns, in a policy-year`,
    each(whole.seconds, sizes[0]) / step,
    2,
  );
  report.atMost("Peak memory in MB", whole.megabytes, 500);
  report.atMost("Time for ten times the policies", whole.seconds / fewerPolicies.seconds, 11);
  report.atMost("Time for ten times the scenarios", whole.seconds / fewerScenarios.seconds, 11);
  if (!numpy) return report.note("NumPy is not installed, so it is left out.");
  report.atLeast("Speed over NumPy's", numpyEach / each(whole.seconds, sizes[0]), 5);
  const gaps = Object.entries(numpy.presents).flatMap(([flow, values]) =>
    values.map((value, at) => Math.abs(value - whole.presents[flow as Flow]![at]) / whole.presents.benefits![at]),
  );
  report.atMost(
    "Greatest gap to NumPy's present value of any flow in any scenario, over the benefits'",
    Math.max(...gaps),
    1e-4,
  );
}

const SET_SIZE = 1024;
const BATCHES = 8;
const [SEEDS, BATCHED_SEEDS, RANDOM_SEEDS] = [20, 120, 6];

interface Measure {
  readonly name: string;
  readonly set: Omit<ScenarioSet, "curve" | "years">;
  readonly level: number;
  valuesOf(part: ProjectedScenarios): Float64Array;
}

const MEASURES: readonly Measure[] = [
  {
    name: "The riders' claims less their fees, under Hull-White",
    set: RISK_NEUTRAL,
    level: 0,
    valuesOf(part) {
      const fees = part.present("fees");
      return part.present("claims").map((claims, at) => claims - fees[at]);
    },
  },
  { name: "The reserve's CTE70, real-world", set: REAL_WORLD, level: 0.7, valuesOf: (part) => part.reserve() },
];

async function accuracy(
  engine: Engine,
  { name, set, level, valuesOf }: Measure,
): Promise<{ cells: (string | number)[]; held: number }> {
  async function runs(seeds: number, method: Partial<ScenarioMethod>, batches = 1): Promise<number[][]> {
    const all = tabulate(seeds, (): number[] => []);
    for (const [seed, values] of all.entries()) {
      const scenarios = { set: { ...set, batches }, scenarios: SET_SIZE };
      const parts = built.projectBlock(engine, projectedPolicies(STRATEGIES.length), BASIS, scenarios, {
        method: { ...method, seed },
      });
      for await (const part of parts) values.push(...valuesOf(part));
    }
    return all;
  }
  const [ours, batched, random] = await Promise.all([
    runs(SEEDS, {}),
    runs(BATCHED_SEEDS, {}, BATCHES),
    runs(RANDOM_SEEDS, { sequence: "random" }),
  ]);
  const measured = (values: number[]): number => built.conditionalTailExpectation(values, level).value;
  const reference = measured([...ours, ...batched].flat());
  const [own, inBatches] = [ours, batched].map((sets) =>
    rootMeanSquare(sets.map((values) => measured(values) - reference)),
  );
  // On independent scenarios a CTE has the variance of the mean excess over its boundary (Manistre and Hancock 2005).
  const boundary = built.valueAtRisk(random.flat(), level).value;
  const pooledError = standardError(random.flat().map((value) => Math.max(0, value - boundary) / (1 - level)));
  const plain = pooledError * Math.sqrt(RANDOM_SEEDS);
  const intervals = batched.map((values) => built.conditionalTailExpectation(values, level, { batches: BATCHES }));
  const held = mean(intervals.map(({ value, halfWidth }) => Number(Math.abs(value - reference) <= halfWidth!)));
  const replaced = [own, inBatches].map((error) => Math.round(SET_SIZE * (plain / error) ** 2));
  return {
    held,
    cells: [
      name,
      reference,
      `${Math.round(measured(random.flat()))} ± ${Math.round(pooledError)}`,
      own,
      plain,
      ...replaced,
    ],
  };
}

const suite: Suite = async (report) => {
  await speed(report);
  report.heading(`${STRATEGIES.length} policies with riders, one of each strategy, on 1,024 scenarios`);
  report.note(
    `Our errors are root mean squares over ${SEEDS} seeds, and over ${BATCHED_SEEDS} in ${BATCHES} batches, about the measure of all our sets pooled.`,
  );
  const engine = built.createEngine({ workers: 2 });
  const results = await Promise.all(MEASURES.map((measure) => accuracy(engine, measure)));
  engine.close();
  report.table(
    ["Measure", "Pooled", "Random, pooled", "Our error", "Random error", "Random scenarios to match", "In batches"],
    results.map(({ cells }) => cells),
  );
  results.forEach(({ held }, at) =>
    report.atLeast(`Share of 95% intervals that hold: ${MEASURES[at].name}`, held, 0.93),
  );
};

export default suite;
