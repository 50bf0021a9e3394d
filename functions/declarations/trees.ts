import type { Method } from "../../src/estimate/method";
import { AVERAGES } from "../../src/market/option-kinds";
import { BINOMIAL_TREES } from "../../src/models/equity/binomial-tree";
import { DEFAULT_MEAN_REVERSION, DEFAULT_RATE_VOL } from "../../src/models/rates/model";
import type { TreeContract } from "../../src/trees/tree-value";
import { allValues, declare, type Call } from "../calls/declaration";
import { spill, tableInGrid } from "../calls/grid";
import { ESTIMATE_OUTPUTS, estimateCells, outputField, type EstimateOutput } from "../calls/outputs";
import { METHOD_OPTION_NAMES } from "../method-options";
import type { Cell } from "../reading/cells";
import { keepingZeros, number, optional, word } from "../reading/fields/kinds";
import { rate, spot, strike, type, volCurve, years } from "../reading/fields/market";
import { zeroCurve } from "../reading/fields/scenario-set";

const output = outputField(
  "price (the default), from sampled paths; stderr, low or high (the 95% interval); all for a table that also shows the method; or exact for the tree's own value.",
  [...ESTIMATE_OUTPUTS, "exact"],
);

const steps = number("The number of steps in the tree.", "count");

/** Nominal nanoseconds, so that a long grid of exact values gives way to cheaper cells. */
const EXACT_WORK = 1e6;

async function treeCells<Values extends { output: EstimateOutput | "exact" }>(
  call: Call<Values>,
  contractOf: (terms: Omit<Values, "output">) => TreeContract,
): Promise<Cell[][]> {
  const cells = (await allValues(call)).map(({ output, ...terms }) => ({ output, contract: contractOf(terms) }));
  if (cells.length > 1 && cells.some(({ output }) => output === "all")) throw tableInGrid();
  const sampled = cells.flatMap(({ output, contract }) => (output === "exact" ? [] : contract));
  // `auto` means a refined net here, so a cell that asks for no refinement is asking for the classical one.
  const isClassical =
    call.method.refined === false && (call.method.sequence ?? call.defaults.sequence ?? "auto") === "auto";
  const method: Partial<Method> = isClassical ? { ...call.method, sequence: "niederreiter" } : call.method;
  const estimates = (await call.engine.priceAll(sampled, { ...call, method })).values();
  const results: Cell[][][] = [];
  for (const { output, contract } of cells) {
    const options = { signal: call.signal, priority: EXACT_WORK * results.length };
    results.push(
      output === "exact"
        ? [[await call.engine.run("treeValue", contract, options)]]
        : estimateCells(estimates.next().value!, output),
    );
  }
  return spill(call.grid, results);
}

export const treeAsian = declare(
  {
    name: "TREEASIAN",
    category: "Scenarios",
    summary:
      "Prices an option on the average of the prices after steps 1 to n of a binomial tree, by sampling paths through the tree.",
    details:
      'The value is the tree\'s, which nears that of QMC.ASIAN as `steps` grows. `output="exact"` needs ' +
      "`average=geometric` and one volatility. On the `equal` tree, a refined net of 2^`steps` points takes every path once.",
    example: '=QMC.TREEASIAN("call", 100, 100, 8%, 30%, 1, 15)',
    arguments: { type, spot, strike, rate, vol: volCurve, years, steps, output },
    options: {
      tree: optional(
        word(
          "crr is Cox, Ross and Rubinstein's tree. On the equal tree, a rise and a fall are equally likely.",
          BINOMIAL_TREES,
        ),
        "crr",
      ),
      average: optional(word("The kind of average.", AVERAGES), "arithmetic"),
    },
    methodOptions: METHOD_OPTION_NAMES,
  },
  (call) => treeCells(call, (terms) => ({ product: "tree-asian", ...terms })),
);

export const treeBond = declare(
  {
    name: "TREEBOND",
    category: "Scenarios",
    summary:
      "Prices a bond of face 100 with half-yearly coupons, by sampling paths through a Hull-White trinomial tree fitted to the curve.",
    details:
      "Coupons fall every six months back from `years`, on or between steps, and the price includes accrued interest. " +
      '`output="exact"` is backward induction, which equals the discounted cash flows, so the difference shows how ' +
      "well the sampled paths stand for the tree.",
    example: "=QMC.TREEBOND(4%, 6%, 5, 30)",
    arguments: {
      curve: zeroCurve,
      coupon: keepingZeros(number("The yearly coupon rate, such as 6%.", "percent")),
      years: number("Years to maturity.", "years"),
      steps,
      output,
    },
    options: {
      meanReversion: optional(number("The speed at which the short rate reverts, a year."), DEFAULT_MEAN_REVERSION),
      rateVol: optional(number("The yearly deviation of the short rate itself.", "percent"), DEFAULT_RATE_VOL),
    },
    methodOptions: METHOD_OPTION_NAMES,
  },
  (call) => treeCells(call, (terms) => ({ product: "tree-bond", ...terms })),
);
