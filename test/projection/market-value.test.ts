import { describe, expect, test } from "vitest";
import { parYield } from "../../src/market/par";
import { conditionalTailExpectation } from "../../src/scenarios/tail";
import { CURVES, DECREMENTS, EACH_DESIGN, GUARANTEE, inForce, MARKET, price, worth } from "../annuities/contracts";
import { expectAgreement, expectNear } from "../support/agree";
import { MILD } from "../support/heston";
import { engine } from "../support/sheet";
import { project } from "./blocks";

const FIXED = { ...MARKET, design: "fixed", years: 3, fixedRate: 0.03 };
const DESIGNS = [...EACH_DESIGN, FIXED];
const meanOf = (values) => conditionalTailExpectation(values, 0, { batches: 16 });

function onItsMarket(terms, own = {}) {
  const { rate, vol, dividend, ...policy } = terms;
  const set = {
    model: "flat",
    equity: vol.volOfVol ? "heston" : "lognormal",
    equityVol: vol,
    dividend,
    batches: 16,
    ...own,
  };
  return project([policy], { curve: rate, years: terms.years }, { set, scenarios: 4096 });
}

async function expectContract(terms) {
  const ours = meanOf((await onItsMarket(terms)).present("benefits"));
  expect(ours.standardError).toBeLessThan(1.5e-3);
  expectAgreement(ours, await price({ ...terms, measure: "contract" }, { method: { tolerance: 5e-5 } }));
}

describe.each(DESIGNS)("$design on a risk-neutral set", (design) => {
  const yearly = { ...design, ...DECREMENTS, reset: 1, months: design.months && 6 };
  test.each([
    ["at issue", design],
    [
      "in force, with a guarantee and a fee",
      inForce({ ...design, ...DECREMENTS, ...GUARANTEE, fee: 0.01 }, 1.25).terms,
    ],
    ["with simple credits on curves", { ...yearly, ...CURVES, compounding: "simple", fee: 0.02, renewalCap: 0.04 }],
    ["with a budget", inForce({ ...yearly, budget: 0.025, minimumCap: 0.01 }, 0.5).terms],
    ["on an excess-return index", { ...yearly, excessReturn: true, vol: 0.08 }],
  ])("has benefits worth the contract %s", (_, terms) => expectContract(terms));
});

test("benefits are worth the contract under Heston equity", () => expectContract({ ...EACH_DESIGN[1], vol: MILD }));

test("hedges on curves are worth what they pay, but for the one already bought", async () => {
  const terms = { ...EACH_DESIGN[2], ...CURVES };
  const { present } = await onItsMarket(terms);
  const [costs, payoffs] = [present("optionCost"), present("optionPayoff")];
  expectAgreement(meanOf(payoffs.map((payoff, at) => payoff - costs[at])), await price({ ...terms, years: 1 }));
});

describe.each(EACH_DESIGN)("a new period of $design", (design) => {
  const terms = { ...design, reset: 1, years: 1, months: design.months && 6 };
  const RATES = [-0.013, 0.0217, 0.094];
  const given = (index) => RATES.map((rate) => ({ index, yields: [0, 2 * Math.expm1(rate / 2), 0, 0] }));
  const inYear = ({ byYear }, output, year) => RATES.map((_, scenario) => byYear(output)[4 * scenario + year]);
  async function costs(policy) {
    const result = await project([{ ...policy, years: 3 }], { curve: 0, years: 3 }, { given: given(0.1) });
    const accounts = inYear(result, "account", 1);
    return inYear(result, "optionCost", 1).map((cost, at) => cost / accounts[at]);
  }

  test.each([0.18, 0.03, 0, MILD])("costs its own price at the scenario's rate, with a vol of %o", async (vol) => {
    for (const [at, cost] of (await costs({ ...terms, vol })).entries()) {
      expectNear(cost, await worth({ ...terms, vol, rate: RATES[at] }), vol === MILD ? 1e-6 : 1e-8);
    }
  });

  test.each([0.004, 0.03, 0.2])("costs what a budget of %d spends in a valuation", async (budget) => {
    const policy = { ...terms, budget, minimumCap: 0.015 };
    for (const [at, cost] of (await costs(policy)).entries()) {
      const [rate, simple] = [RATES[at], { ...policy, compounding: "simple" }];
      const [one, two] = await Promise.all([1, 2].map((years) => worth({ ...simple, years, rate })));
      expectNear(cost, two * Math.exp(rate) - one, 1e-8);
    }
  });
});

test.each([
  ["monthly-sum", 0.02, 12],
  ["monthly-average", 0.05, 1],
  ["annual-reset", 0.05, 1],
])("the cap that a budget buys for %s costs that budget", async (design, cap, months) => {
  // The index doubles each month, so every credit is the most that its cap allows.
  const index = Array.from({ length: 25 }, (_, month) => 2 ** month);
  const rates = [0.003, 0.035, 0.08];
  const given = rates.map((rate) => ({ index, yields: [0.03, 2 * Math.expm1(rate / 2), 0] }));
  const terms = { ...MARKET, design, cap, years: 2, budget: 0.03 };
  const { byYear } = await project([terms], { curve: 0, years: 2, turnover: 0.2 }, { given });
  for (const [at, rate] of rates.entries()) {
    const bought = byYear("credits")[3 * at + 2] / byYear("account")[3 * at + 1] / months;
    expectNear(
      await worth({ ...MARKET, design, years: 1, rate, cap: bought }),
      0.03 + 0.2 * (given[at].yields[1] - 0.03),
      1e-7,
    );
  }
});

test.each([
  { model: "hull-white", equity: "lognormal" },
  { model: "airg", equity: "slv" },
  { model: "hull-white-tree", equity: "lognormal" },
  { model: "cir", rateVol: 0.05, equity: "rsln" },
  { model: "vasicek", equity: "lognormal", stepsPerYear: 24 },
])("scenario k of $model is that of the set", async (set) => {
  const [basis, window] = [
    { curve: CURVES.rate, years: 4, turnover: 0.5 },
    { first: 3, scenarios: 2 },
  ];
  const rowsOf = async (series, quote = "par") =>
    (await engine.scenarios({ ...set, ...basis, quote }, series, window)).map((row) =>
      row.filter((_, date) => (12 * date) % (set.stepsPerYear ?? 12) === 0),
    );
  const [index, yields, shorts, discounts] = await Promise.all(
    ["equity", 5, 0.25, "discount"].map((each) => rowsOf(each)),
  );
  const given = index.map((row, at) => ({ index: row, yields: yields[at], shorts: shorts[at] }));
  const terms = { ...EACH_DESIGN[1], years: 4, lapse: 0.05 };
  const policies = [terms, { ...FIXED, years: 4, budget: 0.03, lapse: 0.05, dynamicLapse: "vm22" }];
  const [ours, theirs] = await Promise.all(
    [{ set, ...window }, { given }].map((each) => project(policies, basis, each)),
  );
  const benefits = theirs.byYear("benefits");
  ours.byYear("benefits").forEach((value, at) => expectNear(value, benefits[at], 1e-12));
  expectNear(
    ours.present("benefits")[0],
    benefits.slice(0, 5).reduce((total, flow, year) => total + flow * discounts[0][12 * year], 0),
    1e-12,
  );

  const { byYear } = await project([terms], basis, { set, ...window });
  const rate = set.model === "airg" ? 2 * Math.log1p((await rowsOf(1))[0][12] / 2) : (await rowsOf(1, "zero"))[0][12];
  expectNear(byYear("optionCost")[1] / byYear("account")[1], await worth({ ...terms, years: 1, lapse: 0, rate }), 1e-8);
});

test("on a set, a rider's income is valued at today's ten-year yield", async () => {
  const rider = { payoutRate: 0.2, benefitBase: 2, issueAge: 60, incomeAge: 62 };
  const policy = { ...FIXED, ...rider, budget: 0.03, lapse: 0.1, dynamicLapse: "vm22", surrenderCharge: 0.3 };
  const { byYear } = await project(
    [policy],
    { curve: CURVES.rate, years: 3 },
    { set: { model: "flat" }, scenarios: 1 },
  );
  const discount = 1 / (1 + parYield(CURVES.rate, 10));
  expectNear(byYear("inForce")[1], 1 - 0.1 * (0.75 / ((0.4 * (discount + discount ** 2)) / 1.03)) ** 2, 1e-12);
});
