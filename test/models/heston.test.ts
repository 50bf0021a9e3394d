import fc from "fast-check";
import { expect, test } from "vitest";
import { walkVariance } from "../../src/kernels/variance";
import { fourierIntegral } from "../../src/math/filon";
import { explosionTime } from "../../src/models/heston/moments";
import { expectedIntegral, quantilesOf, stepConstants } from "../../src/models/heston/scheme";
import { StepTransform } from "../../src/models/heston/transform";
import { vanillaLaw } from "../../src/models/heston/vanilla";
import { expectAgreement, expectNear } from "../support/agree";
import { CARRY, MILD, STEEP } from "../support/heston";
import { between, holds, normalMean } from "../support/random";
import { engine } from "../support/sheet";

const models = fc.record({
  variance: between(0.005, 0.2),
  meanReversion: between(0, 6),
  longVariance: between(0.02, 0.12),
  volOfVol: between(0, 1.5),
  correlation: between(-0.95, 0.6),
});

/** The Riccati equations by the midpoint rule: A and B, each as real and imaginary parts. */
function riccati({ meanReversion, longVariance, volOfVol, correlation }, [p, q], [x, y], time, steps = 20_000) {
  const [beta, turn, half] = [
    meanReversion - correlation * volOfVol * p,
    -correlation * volOfVol * q,
    volOfVol ** 2 / 2,
  ];
  const slope = (x, y) => [
    half * (x * x - y * y) - beta * x + turn * y + (p * p - q * q - p) / 2,
    2 * half * x * y - beta * y - turn * x + q * (p - 0.5),
  ];
  let [real, imaginary] = [0, 0];
  for (let step = 0, length = time / steps; step < steps; step++) {
    const middle = slope(x, y).map((rate, at) => [x, y][at] + (length * rate) / 2);
    [real, imaginary] = [real, imaginary].map((part, at) => part + length * meanReversion * longVariance * middle[at]);
    [x, y] = slope(...middle).map((rate, at) => [x, y][at] + length * rate);
  }
  return [real, imaginary, x, y];
}

test("the transform solves its equations, on one branch of the logarithm however long the step", () =>
  holds(
    fc.property(
      models,
      between(0, 1),
      between(-15, 15),
      between(-20, 0),
      between(0.01, 12),
      (heston, p, q, b, time) => {
        const step = new StepTransform(heston);
        step.prepare(p, q, time);
        step.solve(b, b / 2);
        const ours = [step.constantReal, step.constantImaginary, step.slopeReal, step.slopeImaginary];
        riccati(heston, [p, q], [b, b / 2], time).forEach((part, at) =>
          expectNear(ours[at], part, 1e-4 * (1 + Math.abs(part))),
        );
      },
    ),
    20,
  ));

test("a moment becomes infinite when its equation does", () => {
  for (const [heston, power] of [
    [STEEP, -3],
    [{ ...STEEP, correlation: 0.9, meanReversion: 0.2 }, 2],
  ]) {
    const time = explosionTime(heston, power);
    expect(riccati(heston, [power, 0], [0, 0], 0.98 * time)[2]).toBeLessThan(1000);
    expect(riccati(heston, [power, 0], [0, 0], 1.02 * time)[2]).not.toBeLessThan(1e9);
  }
});

test("Filon's integral is exact at every frequency", () => {
  const damped = (x, value) => value.set([Math.exp(-x) * Math.cos(3 * x), Math.exp(-x) * Math.sin(3 * x)]);
  const integral = fourierIntegral(damped, { scale: 1, tail: 4, tolerance: 1e-13 });
  for (const frequency of [0, 1e-9, 0.5, 3, -7, 26, 1e5])
    expectNear(integral(frequency), 1 / (1 + (frequency - 3) ** 2), 1e-12);
});

test("calls fall and bend upwards with the strike, and their slope is the chance", () =>
  holds(
    fc.property(models, between(0.003, 20), between(-2, 2), (heston, years, distance) => {
      const law = vanillaLaw(heston, years);
      const strike = Math.exp(distance * law.deviation);
      const step = 1e-4 * strike * law.deviation;
      const [below, at, above] = [-step, 0, step].map((move) => law.option(1, strike + move));
      expect(below - 2 * at + above).toBeGreaterThan(-1e-14);
      expectNear(law.chance(1, strike), (below - above) / (2 * step), 1e-5);
      expectNear(at - law.option(-1, strike), 1 - strike, 1e-12);
    }),
  ));

test("one step gives the variance its exact mean and spread, and the price a mean of 1", () =>
  holds(
    fc.property(models, between(0.002, 0.04), (heston, time) => {
      const { variance, meanReversion, longVariance, volOfVol } = heston;
      const [constants, quantiles] = [stepConstants(heston, time), quantilesOf(heston)];
      function after(shock, noise) {
        const path = Float64Array.of(variance, 0, 0, 0);
        walkVariance(path, Float64Array.of(shock), { first: 0, stride: 1, steps: 1 }, noise, constants, quantiles);
        return path;
      }
      const meanOf = (read) => normalMean((shock) => normalMean((noise) => read(after(shock, noise)), 40), 480);
      const decay = Math.exp(-meanReversion * time);
      const gone = meanReversion > 0 ? -Math.expm1(-meanReversion * time) / meanReversion : time;
      const mean = longVariance + (variance - longVariance) * decay;
      const spread = volOfVol ** 2 * gone * (variance * decay + (longVariance * meanReversion * gone) / 2);
      expectNear(
        meanOf(([next]) => next),
        mean,
        1e-7,
      );
      expectNear(
        meanOf(([next]) => (next - mean) ** 2),
        spread,
        2e-4 * spread + 1e-14,
      );
      expectNear(
        meanOf((path) => path[3]),
        expectedIntegral(heston, time),
        1e-8,
      );
      expectNear(
        meanOf(([, drift, deviation]) => Math.exp(drift + deviation ** 2 / 2)),
        1,
        1e-6,
      );
    }),
    8,
  ));

test("on any model, the steps' bias is within the error bar of a long run", () =>
  holds(
    fc.asyncProperty(models, between(90, 110), between(0.05, 2), async (vol, strike, years) => {
      for (const product of ["european", "digital"]) {
        const contract = { product, type: "put", spot: 100, strike, ...CARRY, vol, years, fixings: 1 };
        expectAgreement(
          await engine.price(contract, { method: { smoothing: "on", points: 4096 } }),
          await engine.price(contract),
        );
      }
    }),
    12,
  ));

test.each([MILD, STEEP])("the error bar never falls below the steps' bias", async (vol) => {
  // Every path pays the same here, so nothing else is left in it.
  const contract = { product: "payoff", formula: "100+0*ST", spot: 100, ...CARRY, vol, years: 1, fixings: 1 };
  expect((await engine.price(contract, { method: { points: 256 } })).standardError).toBeGreaterThan(1e-5);
});
