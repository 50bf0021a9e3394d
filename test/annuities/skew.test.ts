// Annuities under a Heston model, whose periods depend on each other, and under a surface, whose periods do not.
import { describe, expect, test, vi } from "vitest";
import { valueAnnuities } from "../../src/annuities/block/block";
import { projectAnnuity } from "../../src/annuities/expected-years";
import { solveAnnuities } from "../../src/annuities/solve";
import { createEngine } from "../../src/engine/engine";
import { tasks } from "../../src/engine/tasks";
import { expectAgreement, expectNear } from "../support/agree";
import { CARRY, HUMPED, MILD, STEEP, surfaceOf } from "../support/heston";
import { engine } from "../support/sheet";
import { CURVES, DECREMENTS, EACH_DESIGN, GUARANTEE, inForce, price, worth } from "./contracts";

const ON_PATHS = { method: { smoothing: "off", control: "off", points: 1024 } };

describe.each(EACH_DESIGN)("$design", (design) => {
  const held = inForce({ ...design, ...DECREMENTS, rate: CURVES.rate }, 1.62).terms;

  test.each([STEEP, HUMPED])("by quadrature has its value on paths, at issue and in force", async (vol) => {
    for (const terms of [design, held, { ...held, compounding: "simple", buffer: design.buffer && 0.9 }]) {
      const quadrature = await price({ ...terms, vol });
      expect(quadrature).toMatchObject({ points: 0, converged: true });
      expectAgreement(await price({ ...terms, vol }, ON_PATHS), quadrature);
    }
  });

  test.each([STEEP, HUMPED])("with a guarantee has its value on paths", async (vol) => {
    const terms = { ...held, ...GUARANTEE, elapsed: 0, history: [], account: 1, vol };
    expectAgreement(await price(terms, { method: { points: 512 } }), await price(terms, ON_PATHS));
  });

  test("tends to its lognormal value as volOfVol falls", async () => {
    const vol = { ...MILD, variance: 0.18 ** 2, longVariance: 0.18 ** 2, volOfVol: 1e-7 };
    for (const terms of [design, held]) expectAgreement(await price({ ...terms, vol }), await price(terms), 1e-7);
  });

  test("has its curve's value under a surface without skew, and nearly that under one with next to none", async () => {
    const { tenors, values } = CURVES.vol;
    const expected = await worth({ ...held, vol: CURVES.vol });
    for (const tilt of [0, 1e-6]) {
      const vol = { strikes: [0.8, 1, 1.2], tenors, vols: values.map((each) => [each + tilt, each, each - tilt]) };
      expectNear(await worth({ ...held, vol }), expected, 1e-12 + 10 * tilt);
    }
  });

  test("in a block has the value and the Greeks of its own cell", async () => {
    const policies = [held, { ...held, ...GUARANTEE }].map((terms) => ({ ...terms, vol: HUMPED }));
    const outcomes = await valueAnnuities(engine, policies);
    for (const [at, { price: value, standardError, delta, vega }] of outcomes.entries()) {
      const own = await price(policies[at], { greeks: ["delta", "vega"] });
      expectAgreement({ value, standardError }, own);
      expectNear(delta, own.greeks.delta[0].value, 4 * own.greeks.delta[0].standardError + 1e-3 * Math.abs(delta));
      expectNear(vega, own.greeks.vega[0].value, 4 * own.greeks.vega[0].standardError + 1e-4);
    }
  });
});

const RESET = { ...CARRY, design: "annual-reset", years: 7, cap: 0.08 };

test("under a surface the periods are independent, each with its own law under the model", async () => {
  // With simple interest the credits only add up, so their dependence plays no part.
  const means = (await projectAnnuity(engine, { ...RESET, compounding: "simple", vol: MILD })).map(
    ({ credit }) => credit,
  );
  const product = means.reduce((total, credit) => total * (1 + credit), 1);
  const independent = await worth({ ...RESET, vol: surfaceOf(MILD) });
  expectNear(independent, Math.exp(-0.28) * (product - 1), 2e-5);
  expect(Math.abs(independent - (await worth({ ...RESET, vol: MILD })))).toBeGreaterThan(5e-5);
});

test("the period under way reads the smile, and the method says so", async () => {
  const call = async (strike) =>
    (await engine.price({ ...CARRY, product: "european", type: "call", spot: 1, strike, years: 1, vol: HUMPED })).value;
  expect(await price({ ...RESET, years: 1, vol: HUMPED })).toMatchObject({
    value: expect.closeTo((await call(1)) - (await call(1.08)), 12),
    standardError: 0,
    model: "smile",
  });
  expect((await price({ ...RESET, vol: HUMPED })).model).toMatch(/^smile, then heston\(/);
});

test.each([STEEP, HUMPED])("a monthly sum's Greeks are what moving its inputs gives", async (vol) => {
  const { terms } = inForce({ ...CARRY, design: "monthly-sum", years: 3, cap: 0.02, vol }, 0.7);
  const { value, greeks } = await price(terms, { greeks: ["delta", "gamma", "rho"] });
  const [lower, higher] = await Promise.all([-0.5, 0.5].map((move) => worth({ ...terms, index: terms.index + move })));
  expectNear(greeks.delta[0].value, higher - lower, 2e-3 * Math.abs(higher - lower));
  expectNear(greeks.gamma[0].value, 4 * (higher - 2 * value + lower), 0.02 * Math.abs(greeks.gamma[0].value));
  const [down, up] = await Promise.all([-0.002, 0.002].map((move) => worth({ ...terms, rate: terms.rate + move })));
  expectNear(greeks.rho[0].value, (up - down) / 0.004, 5e-4);
});

test.each([STEEP, HUMPED])("a solved monthly cap costs its budget", async (vol) => {
  const terms = { ...CARRY, design: "monthly-sum", years: 1, vol };
  const [cap] = await solveAnnuities(engine, [{ unknown: "cap", target: 0.03, terms }]);
  expectNear(await worth({ ...terms, cap }), 0.03, 1e-8);
});

test("a tolerance finer than the quadrature's error is refused, and never passed over", async () => {
  const options = { method: { tolerance: 1e-9 } };
  await expect(price({ ...RESET, vol: STEEP }, options)).rejects.toThrow(/cannot be met under this model/);
  const [outcome] = await valueAnnuities(engine, [{ ...RESET, vol: STEEP }], options);
  expect(outcome.error).toMatch(/cannot be met/);
});

test("a surface is fitted once, however many calls use it", async () => {
  const fit = vi.spyOn(tasks, "fitSurface");
  const own = createEngine({ workers: 1 });
  const terms = (cap) => ({ ...RESET, cap, years: 2, vol: structuredClone(HUMPED) });
  await Promise.all(
    [0.05, 0.06, 0.07].map((cap) => own.price({ product: "annuity", ...terms(cap) }, { greeks: ["vega", "rho"] })),
  );
  await valueAnnuities(own, [terms(0.04)]);
  await solveAnnuities(own, [{ unknown: "cap", target: 0.06, terms: terms() }]);
  expect(fit).toHaveBeenCalledTimes(1);
  fit.mockRestore();
});

test("a projection that simulation leaves in doubt is refused, since it has no error bar", async () => {
  const terms = { ...CARRY, design: "annual-reset", years: 3, vol: STEEP };
  await expect(projectAnnuity(engine, terms, { method: { sequence: "random", points: 128 } })).rejects.toThrow(
    /known only to ±/,
  );
});
