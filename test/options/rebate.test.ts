// A knock-out's rebate, paid at the hit.
import fc from "fast-check";
import { expect, test } from "vitest";
import { normalCdf } from "../../src/math/normal";
import { expectAgreement, expectNear } from "../support/agree";
import { between, holds, simulate, walk } from "../support/random";
import { engine, value } from "../support/sheet";

/** So far out of the money that only the rebate is left. */
const touch = {
  product: "barrier",
  ...{ type: "call", spot: 100, strike: 1e9, rate: 0.08, dividend: 0.02, vol: 0.25, years: 3 },
  ...{ fixings: "continuous", knock: "out", rebate: 1, rebateAt: "hit" },
};

test("one barrier has the closed form of Reiner and Rubinstein (1991)", () =>
  holds(
    fc.asyncProperty(
      between(-0.6, 0.6),
      between(0, 0.1),
      between(0, 0.1),
      between(0.05, 0.8),
      between(0.05, 20),
      async (distance, rate, dividend, vol, years) => {
        fc.pre(distance !== 0);
        const drift = (rate - dividend) / vol ** 2 - 0.5;
        const [root, deviation] = [Math.sqrt(drift ** 2 + (2 * rate) / vol ** 2), vol * Math.sqrt(years)];
        const [side, z] = [-Math.sign(distance), distance / deviation + root * deviation];
        const expected =
          Math.exp(distance * (drift + root)) * normalCdf(side * z) +
          Math.exp(distance * (drift - root)) * normalCdf(side * (z - 2 * root * deviation));
        const barrier = { [distance < 0 ? "lower" : "upper"]: 100 * Math.exp(distance) };
        expectNear(
          (await engine.price({ ...touch, ...barrier, type: "put", strike: 0, rate, dividend, vol, years })).value,
          expected,
          1e-11,
        );
      },
    ),
  ));

test.each([
  { lower: 85, upper: 120 },
  { lower: 99, upper: 100.5 },
  { lower: 90, rate: -0.01, dividend: -0.012, vol: 0.06 },
])("%j is the rebate at expiry and the interest on it until then", async (terms) => {
  const { rate, years } = { ...touch, ...terms };
  // By Simpson's rule in the fourth root of time, which crowds towards today.
  const roots = Array.from({ length: 401 }, (_, at) => at / 400);
  const paid = await engine.priceAll(
    roots.map((root) => ({ ...touch, ...terms, years: years * root ** 4, rebateAt: "expiry" })),
  );
  const interest = paid.reduce(
    (total, each, at) =>
      total + (each.value * rate * years * 4 * roots[at] ** 3 * (at % 400 ? 2 + 2 * (at % 2) : 1)) / 1200,
    0,
  );
  expectNear((await engine.price({ ...touch, ...terms })).value, paid.at(-1).value + interest, 1e-9);
});

test("on dates it is what plain paths pay, by recursion and by simulation", async () => {
  const contract = { ...touch, strike: 100, rebate: 20, lower: 85, upper: 140, fixings: [0.2, 0.5, 1, 2.5] };
  const naive = simulate(200_000, (normal) => {
    const path = walk(normal, contract, [...contract.fixings, 3]);
    const hit = contract.fixings.find((_, date) => path[date] <= 85 || path[date] >= 140);
    return hit ? 20 * Math.exp(-0.08 * hit) : Math.exp(-0.24) * Math.max(0, path[4] - 100);
  });
  for (const method of [{}, { points: 4096 }]) expectAgreement(await engine.price(contract, { method }), naive);
});

const STEADY_HESTON = { variance: 0.0625, meanReversion: 1, longVariance: 0.0625, volOfVol: 0.001, correlation: 0 };

test.each([
  ["a flat curve", { rate: { tenors: [1, 2], values: [0.08, 0.08] } }],
  ["Heston's model with a steady variance", { vol: STEADY_HESTON }],
])("%s gives the flat market's value by simulation", async (_, terms) => {
  for (const fixings of ["continuous", 12]) {
    const flat = { ...touch, lower: 90, fixings };
    const simulated = await engine.price({ ...flat, ...terms }, { method: { points: 512 } });
    expectAgreement(simulated, await engine.price(flat));
    expect(simulated.standardError).toBeLessThan(0.005);
  }
});

test("with no volatility it is paid when the forward gets there", async () => {
  const contract = { ...touch, vol: 0, upper: 110 };
  expectNear((await engine.price(contract)).value, Math.exp((-0.08 * Math.log(1.1)) / 0.06), 1e-13);
  expectNear((await engine.price({ ...contract, fixings: 3 })).value, Math.exp(-0.16), 1e-15);
});

test("a touch today pays today, and a knock-in has no hit to pay at", async () => {
  const formula = (knock) =>
    `=QMC.BARRIER("call",90,100,5%,0,20%,1,12,"${knock}",90,0,"price","rebate=3; rebateAt=hit")`;
  expect(await value(formula("out"))).toBe(3);
  await expect(value(formula("in"))).rejects.toThrow("rebateAt=hit needs a knock-out");
});
