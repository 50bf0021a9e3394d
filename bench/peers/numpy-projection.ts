// Hands the NumPy projection its policies, its scenarios and its tables.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parYield } from "../../src/market/par";
import { tabulate } from "../../src/math/arrays";
import { hedgesOf } from "../../src/projection/hedges";
import type { Flow } from "../../src/projection/terms";
import { built, runPython } from "../measure";
import { BASIS, projectedPolicies, projectedPolicy, RISK_NEUTRAL, STRATEGIES } from "../projected-block";

const GRID = { leastRate: -0.1, rateStep: 0.005, rates: 61, budgetStep: 0.0001, budgets: 1501 };

/** For each strategy, the cost and the inverse of the term bought, by rate and budget. */
function hedgeTables(): Float64Array {
  const size = GRID.rates * GRID.budgets;
  const rates = new Float64Array(size).map((_, at) => GRID.leastRate + GRID.rateStep * Math.floor(at / GRID.budgets));
  const budgets = rates.map((_, at) => GRID.budgetStep * (at % GRID.budgets));
  const tables = new Float64Array(2 * size * STRATEGIES.length);
  for (let number = 0; number < STRATEGIES.length; number++) {
    const { design, reset = 1, cap, buffer, minimumCap, vol } = projectedPolicy(number);
    if (design === "fixed") continue;
    const [costs, terms] = tabulate(2, (part) =>
      tables.subarray((2 * number + part) * size, (2 * number + part + 1) * size),
    );
    const strategy = {
      design,
      years: reset,
      reset,
      cap,
      buffer,
      minimumCap,
      vol: vol!,
      dividend: RISK_NEUTRAL.dividend,
    };
    hedgesOf(strategy, true)(0)(rates, budgets, costs, terms);
    terms.set(terms.map((term) => 1 / term));
  }
  return tables;
}

/** Its processor time, and each flow's present values. Undefined without NumPy. */
export async function numpyProjection(
  count: number,
  scenarios: number,
): Promise<{ seconds: number; presents: Partial<Record<Flow, number[]>> } | undefined> {
  const engine = built.createEngine({ workers: 1 });
  const rows: number[][] = [];
  for (const series of ["equity", "discount", 5, 0.25, 1, 2, 3] as const) {
    const quote = series === 5 || series === 0.25 ? "par" : "zero";
    rows.push(
      ...(await engine.scenarios({ ...RISK_NEUTRAL, curve: BASIS.curve, years: BASIS.years, quote }, series, {
        scenarios,
      })),
    );
  }
  engine.close();
  const policies = [...projectedPolicies(count)].map((policy, number) => ({
    ...policy,
    strategy: number % STRATEGIES.length,
  }));
  const job = { basis: BASIS, grid: GRID, scenarios, tenYearYield: parYield(BASIS.curve, 10), policies };
  const folder = mkdtempSync(join(tmpdir(), "qmc-bench-"));
  try {
    writeFileSync(join(folder, "job.json"), JSON.stringify(job));
    writeFileSync(join(folder, "paths.bin"), Float64Array.from(rows.flat()));
    writeFileSync(join(folder, "tables.bin"), hedgeTables());
    return runPython("numpy", "numpy_projection.py", folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
