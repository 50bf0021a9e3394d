// Runs a call at more and more points, beside plain Monte Carlo, within a budget of nominal work.
import { DoubtError, InputError, MethodError, show } from "../../../src/errors";
import { DEFAULT_BUDGET, TOLERANCE_LIMIT } from "../../../src/estimate/budget";
import { DEFAULT_METHOD, type Method } from "../../../src/estimate/method";
import { NO_IMPORTANCE } from "../../../src/integrals/integral";
import { fittedRate } from "../../../src/math/convergence-rate";
import { seconds } from "../../../src/runtime/work";
import { methodText } from "../../method-options";
import type { Cell } from "../../reading/cells";
import type { Context } from "../declaration";
import { NO_ERROR_BAR } from "../outputs";
import { metered } from "./metered-engine";
import type { Subject } from "./subject";

export const FIRST_POINTS = 64;
export const LAST_POINTS = 65_536;

/** Unless the last count was asked for, the table ends here once it has enough rows to show a trend. */
export const STUDY_BUDGET = 4 * DEFAULT_BUDGET.cell;
const ENOUGH_ROWS = 3;

const HEADER = ["points", "estimate", "stderr", "Monte Carlo estimate", "Monte Carlo stderr"];

/** Everything but the replicates and the seed, which are the formula's own. */
const PLAIN_MONTE_CARLO: Partial<Method> = {
  ...Object.fromEntries(Object.entries(DEFAULT_METHOD).filter(([name]) => name !== "replicates" && name !== "seed")),
  sequence: "random",
  smoothing: "off",
  control: "off",
  antithetic: "off",
};

interface Result {
  readonly points: number;
  readonly price: Cell;
  readonly stderr: Cell;
}

class OverBudget extends Error {}

function withoutErrorBar(points: number): Result {
  return { points, price: NO_ERROR_BAR, stderr: NO_ERROR_BAR };
}

/** Errors at the level of rounding no longer fall, and would flatten the fit. */
function rateOf(results: readonly Result[]): Cell {
  const falling = results.filter(({ price, stderr }) => Number(stderr) > 1e-12 * Math.abs(Number(price)));
  if (falling.length < 2) return NO_ERROR_BAR;
  return fittedRate(
    falling.map(({ points }) => points),
    falling.map(({ stderr }) => Number(stderr)),
  );
}

/** @param asked options that win over the formula's own. Its `points` are those of the last row. */
export async function study(
  { declaration, args }: Subject,
  asked: Partial<Method>,
  context: Context,
): Promise<Cell[][]> {
  const isLastGiven = typeof asked.points === "number";
  const last = typeof asked.points === "number" ? asked.points : LAST_POINTS;
  const own: Result[] = [];
  const plain: Result[] = [];
  let spent = 0;
  const engine = metered(context.engine, (work) => {
    spent += work;
    if (spent > (isLastGiven || own.length < ENOUGH_ROWS ? TOLERANCE_LIMIT : STUDY_BUDGET)) throw new OverBudget();
  });

  async function run(method: Partial<Method>, ...more: Cell[]): Promise<Result> {
    const taken = Object.entries({ ...method, tolerance: "auto" }).filter(([name]) =>
      declaration.methodOptions?.includes(name as keyof Method),
    );
    const options = [methodText(Object.fromEntries(taken)), ...more];
    try {
      return Object.fromEntries(await declaration.run([...args, ...options], { ...context, engine }));
    } catch (error) {
      // An integral may have no honest error bar at some counts, and one at others.
      if (error instanceof DoubtError) return withoutErrorBar(method.points as number);
      throw error;
    }
  }

  async function runPlain(points: number): Promise<Result> {
    const withoutImportance = declaration.options?.importance ? ["importance", NO_IMPORTANCE] : [];
    try {
      const result = await run({ ...asked, ...PLAIN_MONTE_CARLO, points }, ...withoutImportance);
      return { ...result, points };
    } catch (error) {
      // Some contracts are too skewed for plain Monte Carlo to have an honest error bar.
      if (error instanceof MethodError) return withoutErrorBar(points);
      throw error;
    }
  }

  try {
    for (let points = Math.min(FIRST_POINTS, last), reached = 0; reached < last; points *= 2) {
      // A sequence rounds its count up, perhaps past several doublings.
      if (points <= reached) continue;
      const before = spent;
      const result = await run({ ...asked, points: Math.min(points, last) });
      if (result.points === 0)
        throw new InputError(
          "This formula's value is exact already, or is never simulated, so it has no convergence to show.",
        );
      plain.push(await runPlain(result.points));
      own.push(result);
      reached = result.points;
      // A count out of reach is refused early. Below a block, work does not yet grow with the points.
      if (isLastGiven && reached >= 128 && ((spent - before) * last) / reached > TOLERANCE_LIMIT)
        throw new OverBudget();
    }
  } catch (error) {
    const isShortened = !isLastGiven && own.length > 0 && (error instanceof OverBudget || error instanceof MethodError);
    if (!isShortened) throw error instanceof OverBudget ? tooMuchWork(isLastGiven ? last : FIRST_POINTS) : error;
  }
  return [
    HEADER,
    ...own.map(({ points, price, stderr }, row) => [points, price, stderr, plain[row].price, plain[row].stderr]),
    ["rate", "", rateOf(own), "", rateOf(plain)],
  ];
}

function tooMuchWork(points: number): InputError {
  return new InputError(
    `A table up to ${show(points)} points would take more than about ${seconds(TOLERANCE_LIMIT)} seconds. Use fewer ` +
      `points or replicates.`,
  );
}
