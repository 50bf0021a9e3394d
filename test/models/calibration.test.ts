import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitSmile } from "../../src/market/smile/fit";
import { smileVariance } from "../../src/market/smile/smile";
import { tabulate } from "../../src/math/arrays";
import { calibrateHeston } from "../../src/models/heston/calibrate";
import { checkHeston, HESTON_PARAMETERS } from "../../src/models/heston/parameters";
import { tailVariances } from "../../src/models/heston/tails";
import { vanillaLaw } from "../../src/models/heston/vanilla";
import { hestonVolatilities } from "../../src/models/heston/volatilities";
import { black } from "../../src/models/lognormal/black";
import { expectNear } from "../support/agree";
import { MILD, STEEP } from "../support/heston";
import { between, holds } from "../support/random";
import { quotesFrom, rmsError, sviVolatility } from "../support/surfaces";

const TENORS = [1 / 12, 0.25, 1, 2, 5];
const STRIKES = [0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3];

const models = fc.record({
  variance: between(0.005, 0.3),
  meanReversion: between(0.3, 8),
  longVariance: between(0.01, 0.2),
  volOfVol: between(0.15, 2),
  correlation: between(-0.95, 0.7),
});

function madeBy(heston, tenors = TENORS, strikes = STRIKES) {
  const quotes = quotesFrom(tenors, strikes, () => 0);
  return hestonVolatilities(heston, quotes).map((vol, at) => ({ ...quotes[at], vol }));
}

const rmsOf = (heston, quotes) => rmsError(quotes, hestonVolatilities(heston, quotes));

function expectSame(heston, expected, within) {
  for (const name of HESTON_PARAMETERS) {
    expectNear(heston[name], expected[name], within * (name === "correlation" ? 1 : expected[name]));
  }
}

describe("the model's implied volatilities", () => {
  test("are those of its mean variance when the variance is certain, however far out of the money", () => {
    for (const { tenor, vol } of madeBy({ ...MILD, volOfVol: 0 }, [1 / 365, 0.1, 3], [0.05, 0.7, 1, 1.5, 10])) {
      expectNear(vol, Math.sqrt(0.045 + (0.015 * Math.expm1(-2 * tenor)) / (2 * tenor)), 1e-7);
    }
  });

  test("give the usual integral's prices from the shifted contour too", () => {
    const property = fc.property(
      models,
      between(0.01, 10),
      between(1, 4),
      fc.constantFrom(-1, 1),
      (heston, years, deviations, sign) => {
        const law = vanillaLaw(heston, years);
        const logMoneyness = sign * deviations * law.deviation;
        const [strike, variance] = [Math.exp(logMoneyness), tailVariances(heston, years, sign)(logMoneyness)];
        const price = law.option(sign, strike);
        expectNear(black(sign, 1, strike, variance), price, 1e-7 * price + 2e-11 * Math.sqrt(strike));
      },
    );
    holds(property, 200);
  });

  test("stay smooth where the prices vanish", () => {
    const vols = madeBy(
      MILD,
      [1 / 52],
      tabulate(200, (at) => Math.exp(0.04 + 0.002 * at)),
    ).map(({ vol }) => vol);
    // A jump, or noise, would be six times itself in the fourth differences.
    const differences = (values) => values.slice(1).map((value, at) => value - values[at]);
    const fourth = differences(differences(differences(differences(vols))));
    expect(Math.max(...fourth.map(Math.abs))).toBeLessThan(2e-6);
    expect(vols.at(-1)).toBeGreaterThan(vols[50]);
  });

  test("are met between the strikes by a smile fitted to them", () => {
    const smile = fitSmile(
      madeBy(
        MILD,
        TENORS,
        tabulate(13, (at) => 0.7 + 0.05 * at),
      ),
    );
    for (const { logMoneyness, vol } of madeBy(MILD, [1], [0.87, 1, 1.08, 1.1])) {
      expectNear(Math.sqrt(smileVariance(smile, logMoneyness, 1).variance), vol, 3e-5);
    }
  });
});

describe("the calibration", () => {
  test.each([MILD, STEEP])("recovers %o", (heston) => expectSame(calibrateHeston(madeBy(heston)), heston, 1e-4));

  test("recovers any model", () => {
    holds(
      fc.property(models, (heston) => expectSame(calibrateHeston(madeBy(heston)), heston, 2e-3)),
      15,
    );
  });

  test("recovers a model from quotes whose prices underflow", () => {
    expectSame(calibrateHeston(madeBy(MILD, [1 / 365, 1 / 52, 1], [0.3, 0.7, 1, 1.3, 3])), MILD, 1e-4);
  });

  test.each([-0.7, 0.4])("ends where no parameter can lower the error, with a skew of sign %s", (correlation) => {
    const quotes = quotesFrom(TENORS, STRIKES, sviVolatility(0.22, correlation, 1));
    const heston = calibrateHeston(quotes);
    expect(Math.sign(heston.correlation)).toBe(Math.sign(correlation));
    for (const name of HESTON_PARAMETERS) {
      for (const factor of [0.995, 1.005]) {
        expect(rmsOf({ ...heston, [name]: factor * heston[name] }, quotes)).toBeGreaterThan(rmsOf(heston, quotes));
      }
    }
  });

  const skewed = sviVolatility(0.22, -0.7, 1);
  test.each([
    ["a whole surface", quotesFrom(TENORS, STRIKES, skewed), 0.02],
    ["one tenor", quotesFrom([1], STRIKES, skewed), 0.002],
    ["three quotes", quotesFrom([1], [0.9, 1, 1.1], skewed), 1e-5],
    ["one quote", quotesFrom([1], [1], skewed), 1e-5],
    ["a flat surface", quotesFrom(TENORS, STRIKES, () => 0.2), 2e-5],
  ])("fits %s, and comes back to the same fit after a bump", (_, quotes, rms) => {
    const heston = calibrateHeston(quotes);
    expect(rmsOf(heston, quotes)).toBeLessThan(rms);
    const bumped = calibrateHeston(
      quotes.map((quote) => ({ ...quote, vol: quote.vol + 0.001 })),
      heston,
    );
    expectSame(calibrateHeston(quotes, bumped), heston, 1e-5);
  });

  test("stays within the ranges, whatever the quotes or the start", () => {
    const zero = { variance: 0, meanReversion: 0, longVariance: 0, volOfVol: 0, correlation: -1 };
    for (const vol of [() => 5, () => 1e-9, (logMoneyness) => (logMoneyness > 0 ? 4 : 0.01)]) {
      const quotes = quotesFrom([0.001, 100], [0.01, 1, 10], vol);
      checkHeston(calibrateHeston(quotes));
      checkHeston(calibrateHeston(quotes, zero));
    }
  });
});
