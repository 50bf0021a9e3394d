// The budgets are in nominal work, so whether a call answers is the same on every machine.
import { expect, test, vi } from "vitest";
import { productOf } from "../../src/engine/products";
import { estimateAll } from "../../src/estimate/estimate";
import { GREEKS } from "../../src/estimate/greeks/greeks";
import { tabulate } from "../../src/math/arrays";
import { expectAgreement } from "../support/agree";
import { engine, value } from "../support/sheet";

const option = { type: "call", spot: 100, strike: 110, rate: 0.04, dividend: 0.01, vol: 0.2, years: 30, fixings: 7560 };
const basket = {
  product: "basket",
  type: "call",
  spots: tabulate(100, (asset) => 90 + asset / 5),
  weights: 0.01,
  strike: 100,
  rate: 0.04,
  dividends: 0.01,
  vols: tabulate(100, (asset) => 0.15 + asset / 700),
  correlation: 0.4,
  years: 1,
};
const impossible = tabulate(100, (i) => tabulate(100, (j) => (i === j ? 1 : 0.6 * Math.sin(i * j + i + j))));

/** The engine as a runner that stops at the first points, and the names of the tasks that it was given. */
function untilPoints() {
  const tasks = [];
  const run = (task, input, options) => {
    tasks.push(task);
    return task === "sums" ? Promise.reject(new Error("points")) : engine.run(task, input, options);
  };
  return { tasks, runner: { width: 1, pacer: engine.pacer, run } };
}

test.each([
  ["a lookback on 7,560 dates", { ...option, product: "lookback" }],
  ["the best of 100 assets", { ...basket, combine: "max", weights: 1 }],
  ["100 assets with a repaired matrix", { ...basket, correlation: impossible, repair: true }],
  ["a formula on 7,560 dates", { ...option, product: "payoff", formula: "MEDIAN(S)" }],
])("the Greeks of %s are refused before any point is drawn", async (_, contract) => {
  const { tasks, runner } = untilPoints();
  await expect(estimateAll(runner, productOf, [contract], { greeks: GREEKS })).rejects.toMatchObject({
    name: "UnavailableError",
    message: expect.stringMatching(/would take about \d+ seconds.*Ask for one Greek at a time/),
  });
  expect(tasks).not.toContain("sums");
});

test("a cell's refusal is #N/A, and says how to wait", async () => {
  await expect(value('=QMC.LOOKBACK("call",100,110,4%,1%,20%,30,7560,"greeks")')).rejects.toMatchObject({
    code: "#N/A",
    message: expect.stringContaining('add "tolerance=1"'),
  });
});

test.each([
  { method: { tolerance: 1 } },
  { method: { points: 128 } },
  { method: { replicates: 16 } },
  { defaults: { sequence: "sobol" } },
  { patient: true },
])("%j waits for what a default call would not", async (options) => {
  const call = estimateAll(untilPoints().runner, productOf, [{ ...option, product: "payoff", formula: "MEDIAN(S)" }], {
    ...options,
    greeks: GREEKS,
  });
  await expect(call).rejects.toThrow("points");
});

test("a call a little over the limit halves its replicates, and its method gives the digits again", async () => {
  const contract = { ...option, product: "lookback", strike: 100 };
  const first = await engine.price(contract, { greeks: ["delta"] });
  expect([first.replicates, first.method.replicates]).toEqual([8, 8]);
  expectAgreement(first, await engine.price(contract));
  const again = await engine.price(contract, { greeks: ["delta"], method: first.method });
  expect(again.outputs).toEqual(first.outputs);
}, 120_000);

test.each([
  ["100 assets", basket, ["delta"]],
  ["7,560 dates", { ...option, product: "asian" }, []],
])("the main thread does not value %s", async (_, contract, greeks) => {
  const product = { ...productOf(contract), check: vi.fn(), value: vi.fn() };
  const [{ outputs }] = await estimateAll(engine, () => product, [contract], { greeks, method: { points: 4 } });
  expect(outputs).toHaveLength(greeks.length ? 101 : 1);
  expect([product.check.mock.calls, product.value.mock.calls]).toEqual([[], []]);
});

test("a recursion runs here when it is short, on a worker when it is long, and not at all when it is dear", async () => {
  const barrier = { ...option, product: "barrier", knock: "out", lower: 90, years: 1 };
  async function tasksFor(fixings) {
    const { tasks, runner } = untilPoints();
    await estimateAll(runner, productOf, [{ ...barrier, fixings }], {}).catch(() => undefined);
    return tasks;
  }
  expect(await tasksFor(12)).toEqual([]);
  expect(await tasksFor(252)).toEqual(["plan"]);
  expect(await tasksFor([0.25, 0.5, 0.5 + 1e-12, 0.5 + 2e-12, 1])).toContain("sums");
});

test("a quick contract is planned without a worker", async () => {
  const { tasks, runner } = untilPoints();
  await estimateAll(runner, productOf, [{ ...option, product: "european" }], { greeks: GREEKS });
  expect(tasks).toEqual([]);
});

test("a grid of annuities is within its budget while the cells share their tables", async () => {
  const rate = { tenors: [1, 3, 7], values: [0.03, 0.035, 0.04] };
  const annuity = { product: "annuity", design: "monthly-average", rate, dividend: 0.01, vol: 0.2, years: 7 };
  const grid = (name) => tabulate(4000, (cell) => ({ ...annuity, [name]: 0.3 + cell / 4000 }));
  expect(await engine.priceAll(grid("participation"))).toHaveLength(4000);
  await expect(engine.priceAll(grid("vol"))).rejects.toThrow(/Split the grid among several formulas/);
});

test.each([
  ["tables", `"monthly-sum",30,{${tabulate(30, (year) => [year + 1, 0.03 + year / 2000]).join(";")}},1.5%,18%`],
  ["paths", '"high-water",30,4%,1.5%,18%,,,,"observations=252"'],
])("a rate sheet whose %s would take minutes is refused", async (_, terms) => {
  const targets = `{${tabulate(100, (row) => 0.1 + row / 1000).join(";")}}`;
  await expect(value(`=QMC.EIASOLVE("cap",${targets},${terms})`)).rejects.toThrow(/Split the grid/);
});

test("thirty years of monthly credits on a market's curve have their Greeks", async () => {
  const rate = { tenors: [1, 2, 3, 5, 7, 10, 20, 30], values: tabulate(8, (at) => 0.03 + at / 500) };
  const contract = {
    product: "annuity",
    design: "monthly-average",
    rate,
    dividend: 0.015,
    vol: 0.18,
    years: 30,
    cap: 0.06,
  };
  const { greeks } = await engine.price({ ...contract, guarantee: 0.875 }, { greeks: GREEKS });
  expect(Object.keys(greeks)).toEqual(GREEKS);
});
