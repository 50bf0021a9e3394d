import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valueAnnuities } from "../../src/annuities/block/block";
import { projectAnnuity } from "../../src/annuities/expected-years";
import { solveAnnuities } from "../../src/annuities/solve";
import { expectAgreement, expectNear } from "../support/agree";
import { HUMPED, MILD, STEEP } from "../support/heston";
import { between, holds } from "../support/random";
import { engine } from "../support/sheet";
import {
  CURVES,
  DECREMENTS,
  EACH_DESIGN,
  expectSameInBlock,
  GUARANTEE,
  inForce,
  MARKET,
  price,
  worth,
} from "./contracts";
import { naiveContract } from "./naive";

const RESET = { ...MARKET, design: "annual-reset", years: 5, cap: 0.08 };
const FULL = { ...CURVES, ...DECREMENTS, ...GUARANTEE };
const ON_PATHS = { method: { smoothing: "off", control: "off", points: 1024 } };
const credits = async (terms) => (await projectAnnuity(engine, terms)).map(({ credit }) => credit);
const spent = (budget) => budget * Math.exp(MARKET.rate);

test("renewed caps have their Black-Scholes values", async () => {
  expectNear(await worth({ ...RESET, years: 3, renewalCap: 0.05 }), 0.073972380759, 1e-11);
  expectNear(await worth({ ...RESET, budget: 0.025 }), 0.12009588495, 1e-10);
});

describe.each(EACH_DESIGN)("$design", (design) => {
  const yearly = { ...design, reset: 1, ...(design.months && { months: 6 }) };
  const renewalCap = design.design === "monthly-sum" ? [0, 0.015, 0.04] : [0, 0.031, 0.11];

  test("with a column of caps agrees with a naive simulation, by every approach and in a block", async () => {
    const { terms, monthEnds } = inForce({ ...yearly, ...FULL, renewalCap, measure: "contract" }, 0.7);
    const best = await price(terms);
    expectAgreement(best, naiveContract(terms, 20_000, monthEnds));
    for (const smoothing of ["on", "off"]) {
      for (const control of ["on", "off"]) {
        expectAgreement(await price(terms, { method: { smoothing, control, points: 1024 } }), best);
      }
    }
    await expectSameInBlock({ ...terms, measure: "price" });
  });

  test.each([STEEP, HUMPED])("with a column of caps has its value on paths under skew", async (vol) => {
    const terms = { ...yearly, ...DECREMENTS, renewalCap, vol };
    expectAgreement(await price(terms, ON_PATHS), await price(terms));
  });

  test("with a budget is the contract on the terms that one period's budget buys", async () => {
    const unknown = design.cap ? "cap" : "participation";
    const terms = { ...yearly, ...DECREMENTS, ...GUARANTEE };
    const [bought] = await solveAnnuities(engine, [{ unknown, target: 0.015, terms: { ...yearly, years: 1 } }]);
    const options = { method: { points: 256 } };
    const [budgeted, plain] = [{ budget: 0.015 }, {}].map((own) =>
      price({ ...terms, [unknown]: bought, ...own }, options),
    );
    expectNear((await budgeted).value, (await plain).value, 1e-9);
  });

  test.each([{}, CURVES, { vol: HUMPED }])("with a budget and a guarantee is the same in a block", (market) =>
    expectSameInBlock(inForce({ ...yearly, ...DECREMENTS, ...GUARANTEE, ...market, budget: 0.015 }, 0.7).terms),
  );
});

test.each([
  ["a cap", { cap: 0.08 }],
  ["a participation", {}],
  ["a trigger rate", { design: "trigger", cap: 0.05 }],
  ["a cap beside a buffer", { cap: 0.1, buffer: 0.1 }],
  ["a cap beside a negative floor", { cap: 0.1, floor: -0.05 }],
  ["the least cap", { cap: 0.08, minimumCap: 0.07 }],
  ["a cap for 18 months", { cap: 0.1, reset: 1.5 }],
])("a budget that buys %s agrees with a naive simulation", async (_, own) => {
  const contract = { design: "annual-reset", years: 3, ...FULL, budget: 0.02, measure: "contract", ...own };
  const { terms, monthEnds } = inForce(contract, 0.4);
  expectAgreement(await price(terms), naiveContract(terms, 40_000, monthEnds));
});

test("a budget that is spent gives one mean credit, whatever the design and the model", () =>
  holds(
    fc.asyncProperty(
      fc.constantFrom(...EACH_DESIGN.filter(({ design }) => !/asian|point/.test(design))),
      fc.constantFrom(0.15, 0.3, CURVES.vol, HUMPED),
      between(0.012, 0.025),
      async (design, vol, budget) => {
        const [, ...later] = await credits({ ...design, reset: 1, vol, budget });
        for (const credit of later) expectNear(credit, spent(budget), 1e-10);
      },
    ),
    20,
  ));

test("a budget out of reach buys the nearest terms allowed", async () => {
  const second = async (terms) => (await credits({ ...RESET, years: 2, ...terms }))[1];
  const first = async (terms) => (await credits({ ...RESET, years: 1, ...terms }))[0];
  expectNear(await second({ budget: 0.3 }), await first({ cap: "none" }), 1e-14);
  expectNear(await second({ budget: 0.005, minimumCap: 0.03 }), await first({ cap: 0.03 }), 1e-14);
  expectNear(await second({ budget: 0.005, floor: 0.02 }), 0.02, 1e-14);
  expectNear(await second({ budget: 0.005, floor: 0.02, cap: "none" }), 0.02, 1e-14);
  expectNear(await second({ budget: 0.005, minimumCap: 0.3, cap: "none" }), spent(0.005), 1e-14);
  const monthly = { design: "monthly-sum", cap: 0.02 };
  expectNear(await second({ ...monthly, budget: 0.3 }), await first({ ...monthly, cap: "none" }), 1e-14);
  expectNear(
    await second({ ...monthly, budget: 0.001, minimumCap: 0.015 }),
    await first({ ...monthly, cap: 0.015 }),
    1e-14,
  );
});

test("Greeks hold the budget, so only the period under way has a vega", async () => {
  const vega = async (terms) => (await price(terms, { greeks: ["vega"] })).greeks.vega[0].value;
  const later = (Math.exp(-0.04) + 0.025) ** 4;
  expectNear(await vega({ ...RESET, budget: 0.025 }), later * (await vega({ ...RESET, years: 1 })), 1e-9);
});

test("under a Heston model a budget is valued where it is spent at every variance, and otherwise refused", async () => {
  const terms = { ...RESET, vol: MILD, budget: 0.025, measure: "contract" };
  const year = await worth({ ...terms, years: 1 });
  expectNear(await worth(terms), year * (Math.exp(-0.04) + 0.025) ** 4, 1e-12);
  await expect(price({ ...terms, ...GUARANTEE })).rejects.toThrow(/variance at each reset.*guarantee may bind/);
  await expect(price({ ...terms, budget: 0.09 })).rejects.toThrow(/at some variances only/);
});

test("solving beside renewal terms finds the cap of the period under way", async () => {
  for (const renewal of [{ renewalCap: 0.05 }, { budget: 0.025 }]) {
    const terms = { ...RESET, ...renewal };
    const [cap, none] = await solveAnnuities(
      engine,
      [await worth(terms), 0.4].map((target) => ({ unknown: "cap", target, terms })),
    );
    expectNear(cap, 0.08, 1e-9);
    expect(none.message).toMatch(/target is 0.4/);
  }
});

test("a lattice's error covers a strike that lies beside a renewed cap", async () => {
  // With no first credit and the second capped, the account is 1.0437.
  const terms = { ...RESET, years: 2, renewalCap: 0.0437 };
  for (let step = -6; step <= 6; step++) {
    const guarantee = 1.0437 + step * 1.3e-4;
    const [row] = await valueAnnuities(engine, [{ ...terms, guarantee }]);
    const cell = await price({ ...terms, guarantee }, { method: { points: 4096 } });
    expectAgreement({ value: row.price, standardError: row.standardError }, cell);
  }
});

test("a column of caps needs only the years in which a later period starts", async () => {
  const terms = { ...RESET, years: 6, reset: 2 };
  expect(await worth({ ...terms, renewalCap: [0, 0, 0.05, 0, 0.05] })).toBe(
    await worth({ ...terms, renewalCap: 0.05 }),
  );
  expect(await worth({ ...terms, renewalCap: [0, 0], budget: 0 })).toBe(await worth(terms));
});

test.each([
  [{ renewalCap: [0.08, 0.05] }, /no cap for policy year 3/],
  [{ renewalCap: 5 }, /renewalCap is 5.*Did you mean 5%/],
  [{ renewalCap: [0, -0.05] }, /renewalCap in policy year 2 is -0.05/],
  [{ renewalCap: 0.01, floor: 0.02 }, /below the floor/],
  [{ renewalCap: 0.05, budget: 0.02 }, /only one of them/],
  [{ budget: 1 }, /budget is 1.*Did you mean 1%/],
  [{ budget: -0.01 }, /0 or more/],
  [{ budget: 0.02, minimumCap: 1 }, /minimumCap is 1/],
  [{ budget: 0.02, design: "high-water", reset: 1, observations: 252 }, /budget needs a formula/],
])("%j is refused", (terms, message) => expect(price({ ...RESET, ...terms })).rejects.toThrow(message));
