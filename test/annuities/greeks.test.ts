import { describe, expect, test } from "vitest";
import { GREEKS } from "../../src/estimate/greeks/greeks";
import { expectAgreement, expectNear } from "../support/agree";
import { named, value } from "../support/sheet";
import { DECREMENTS, EACH_DESIGN, GUARANTEE, inForce, MARKET, price, worth } from "./contracts";

describe.each(EACH_DESIGN)("$design", (design) => {
  test("its Greeks are the slopes of its price", async () => {
    const { terms } = inForce({ ...design, ...DECREMENTS }, 1.71);
    const { greeks, value: centre } = await price(terms, { greeks: GREEKS });
    const around = (name, step) =>
      Promise.all([1, -1].map((side) => worth({ ...terms, [name]: terms[name] + side * step })));
    for (const [greek, name, step] of [
      ["delta", "index", 0.01],
      ["vega", "vol", 1e-4],
      ["rho", "rate", 1e-4],
      ["theta", "elapsed", 1e-5],
    ]) {
      const [up, down] = await around(name, step);
      expectNear(greeks[greek][0].value, (up - down) / (2 * step), 1e-4 * Math.abs(greeks[greek][0].value));
    }
    const [up, down] = await around("index", 0.05);
    expectNear(greeks.gamma[0].value, (up - 2 * centre + down) / 0.05 ** 2, 1e-3 * Math.abs(greeks.gamma[0].value));
  });

  test("they meet the pricing equation, with a guarantee too", async () => {
    const { terms } = inForce({ ...design, ...DECREMENTS, ...GUARANTEE }, 0.6);
    const method = /point-to|high|asian/.test(design.design) ? {} : { points: 2048 };
    const estimate = await price(terms, { greeks: ["delta", "gamma", "theta"], method });
    const { delta, gamma, theta } = estimate.greeks;
    const parts = [
      [theta[0], 1],
      [delta[0], 0.025 * 207],
      [gamma[0], (0.18 * 207) ** 2 / 2],
      [estimate, -0.04],
    ];
    const total = parts.reduce((sum, [part, weight]) => sum + weight * part.value, 0);
    const standardError = parts.reduce((sum, [part, weight]) => sum + Math.abs(weight) * part.standardError, 0);
    expect(standardError).toBeLessThan(1e-3);
    expectAgreement({ value: total, standardError }, { value: 0 }, 1e-6);
  });
});

test("at issue the Greeks are a call's, struck at today's index of 1", async () => {
  const ours = await named('=QMC.EIA("point-to-point", 3, 4%, 1.5%, 18%, 1, 0, 0, "greeks")');
  const call = await named('=QMC.EUROPEAN("call", 1, 1, 4%, 1.5%, 18%, 3, "greeks")');
  for (const greek of GREEKS) expectNear(ours[greek], call[greek], 1e-7);
  expectNear(
    await value('=QMC.EIA("point-to-point", 3, 4%, 1.5%, 18%, 1, 0, 0, "delta", "index=5000")'),
    call.delta / 5000,
    1e-11,
  );
});

test("a day before a trigger's end, gamma is a digital's", async () => {
  const time = 1 / 365;
  const terms = { ...MARKET, design: "trigger", years: 1, cap: 0.06, elapsed: 1 - time, history: [100], index: 100.5 };
  const deviation = 0.18 * Math.sqrt(time);
  const lower = (Math.log(1.005) + 0.025 * time) / deviation - deviation / 2;
  const density = (0.06 * Math.exp(-0.04 * time - lower ** 2 / 2)) / Math.sqrt(2 * Math.PI);
  const { greeks } = await price(terms, { greeks: ["gamma"] });
  expectNear(greeks.gamma[0].value, (-density * (lower + deviation)) / (100.5 * deviation) ** 2, 1e-8);
});

test("at maturity on the jump itself there is no delta, and it says so", async () => {
  const terms = { ...MARKET, design: "trigger", years: 1, cap: 0.06, elapsed: 1, history: [100], index: 100 };
  await expect(price(terms, { greeks: ["delta"] })).rejects.toThrow(/no finite value/);
});

test.each([
  { design: "high-water", observations: 4 },
  { design: "monthly-sum", cap: 0.02 },
])("%j has its formula at next to no volatility, which vega at none needs", async (design) => {
  const terms = { ...design, ...MARKET, years: 1 };
  const [still, nearly] = await Promise.all([0, 2e-7].map((vol) => price({ ...terms, vol })));
  expect([nearly.points, still.value > 0]).toEqual([0, true]);
  expect(nearly.value).toBeCloseTo(still.value, 10);
});
