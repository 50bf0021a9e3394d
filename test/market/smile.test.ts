import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkVolatilityCurve, totalVariance } from "../../src/market/curve";
import { volatilityLater } from "../../src/market/curve-shifts";
import { doubtfulButterflies } from "../../src/market/smile/butterflies";
import { fitSmile } from "../../src/market/smile/fit";
import { smileAfterRateMove, smileInParallel, smileLater } from "../../src/market/smile/shifts";
import { atTheMoneyCurve, smileVariance } from "../../src/market/smile/smile";
import { Spline } from "../../src/market/smile/spline";
import { tabulate } from "../../src/math/arrays";
import { black } from "../../src/models/lognormal/black";
import { expectNear } from "../support/agree";
import { between, holds, normalSource } from "../support/random";
import { quotesFrom, rmsError, sviVolatility } from "../support/surfaces";

const TENORS = [1 / 12, 0.25, 0.5, 1, 2, 5];
const STRIKES = tabulate(13, (at) => 0.7 + 0.05 * at);
const skewed = sviVolatility(0.2, -0.7, 1);
const QUOTES = quotesFrom(TENORS, STRIKES, skewed);
const SMILE = fitSmile(QUOTES);

const volAt = (smile, logMoneyness, time) => Math.sqrt(smileVariance(smile, logMoneyness, time).variance / time);
const rmsOf = (smile, quotes) =>
  rmsError(
    quotes,
    quotes.map(({ logMoneyness, tenor }) => volAt(smile, logMoneyness, tenor)),
  );

/** A narrow butterfly of options that are out of the money, on a forward of 1. */
function butterfly(volatility, logMoneyness, time) {
  const strike = Math.exp(logMoneyness);
  const width = 0.003 * strike * Math.min(1, volatility(logMoneyness, time) * Math.sqrt(time));
  const price = (at) => black(logMoneyness < 0 ? -1 : 1, 1, at, volatility(Math.log(at), time) ** 2 * time);
  const value = price(strike - width) - 2 * price(strike) + price(strike + width);
  return { density: value / width ** 2, shareOfPrice: value / (price(strike) + 1e-250) };
}

function expectNoArbitrage(smile) {
  const tenors = smile.slices.map(({ tenor }) => tenor);
  const times = [
    ...tenors.flatMap((tenor, at) =>
      [0.02, 0.3, 0.7, 1].map((share) => tenor - (1 - share) * (tenor - (tenors[at - 1] ?? 0))),
    ),
    ...[0.1, 1, 10, 90].map((years) => tenors.at(-1) + years),
  ];
  let [leastButterfly, leastSpread] = [0, 0];
  for (const logMoneyness of tabulate(301, (at) => 0.03 * Math.sinh((at - 150) / 25))) {
    times.forEach((time, at) => {
      leastButterfly = Math.min(
        leastButterfly,
        butterfly((...place) => volAt(smile, ...place), logMoneyness, time).shareOfPrice,
      );
      const [early, late] = [times[at - 1] ?? 0, time].map((date) => smileVariance(smile, logMoneyness, date).variance);
      leastSpread = Math.min(leastSpread, late / early - 1);
    });
  }
  // Only the last bits may be out of order.
  expect(leastButterfly).toBeGreaterThan(-1e-14);
  expect(leastSpread).toBeGreaterThan(-1e-12);
  checkVolatilityCurve("vol", atTheMoneyCurve(smile));
}

describe("the fit", () => {
  test("meets clean quotes, and the smile between them", () => {
    expect(rmsOf(SMILE, QUOTES)).toBeLessThan(1e-6);
    for (const strike of [0.83, 0.97, 1.08, 1.22]) {
      expectNear(volAt(SMILE, Math.log(strike), 1), skewed(Math.log(strike), 1), 3e-5);
    }
    expectNoArbitrage(SMILE);
  });

  test("is plain data", () => {
    expect(JSON.stringify(fitSmile(QUOTES))).toBe(JSON.stringify(SMILE));
    expect(smileVariance(JSON.parse(JSON.stringify(SMILE)), 0.1, 3)).toEqual(smileVariance(SMILE, 0.1, 3));
  });

  test("does not chase noise, so the density stays near the true one", () => {
    const normal = normalSource(7);
    const smile = fitSmile(QUOTES.map((quote) => ({ ...quote, vol: quote.vol + 0.001 * normal() })));
    expect(rmsOf(smile, QUOTES)).toBeLessThan(0.001);
    for (const logMoneyness of tabulate(21, (at) => -0.25 + 0.02 * at)) {
      const { density } = butterfly((...place) => volAt(smile, ...place), logMoneyness, 1);
      expectNear(density / butterfly(skewed, logMoneyness, 1).density, 1, 0.1);
    }
  });

  test("gives a tenor with one quote the skew of its neighbours", () => {
    const smile = fitSmile(QUOTES.filter(({ tenor, strike }) => tenor !== 0.5 || strike === STRIKES[6]));
    for (const logMoneyness of [-0.15, 0.1])
      expectNear(volAt(smile, logMoneyness, 0.5), skewed(logMoneyness, 0.5), 0.005);
  });

  test("shares out a fall in total variance by least squares", () => {
    // Both tenors take one deviation d, and (d − 0.3)² + (d/2 − 0.1)² is least at 0.28.
    const smile = fitSmile(quotesFrom([1, 4], [1], (_, tenor) => (tenor === 1 ? 0.3 : 0.1), 0));
    expectNear(volAt(smile, 0, 1), 0.28, 1e-4);
    expectNear(volAt(smile, 0, 4), 0.14, 1e-4);
  });

  test("leaves no arbitrage in ragged and noisy quotes, and moves them no more than it must", () => {
    const surfaces = fc.record({
      tenors: fc.integer({ min: 1, max: 6 }),
      strikes: fc.integer({ min: 1, max: 15 }),
      first: between(0.005, 0.5),
      vol: between(0.08, 0.6),
      correlation: between(-0.9, 0.5),
      steepness: between(0, 1.2),
      noise: fc.constantFrom(0.001, 0.02, 0.3),
      seed: fc.integer({ min: 1e4, max: 1e9 }),
    });
    const property = fc.property(surfaces, ({ tenors, strikes, first, vol, correlation, steepness, noise, seed }) => {
      const normal = normalSource(seed);
      const clean = quotesFrom(
        tabulate(tenors, (at) => first * 2.2 ** at),
        tabulate(strikes, (at) => 0.6 + (0.8 * (at + 0.5)) / strikes),
        sviVolatility(vol, correlation, steepness),
      ).filter((_, at) => at === 0 || normal() < 0.5);
      const quotes = clean.map((quote) => ({ ...quote, vol: quote.vol * Math.exp(noise * normal()) }));
      const smile = fitSmile(quotes);
      expectNoArbitrage(smile);
      expect(rmsOf(smile, quotes)).toBeLessThan(
        1.5 *
          rmsError(
            quotes,
            clean.map((quote) => quote.vol),
          ) +
          0.002,
      );
    });
    holds(property, 30);
  });

  test("leaves none in nonsense either", () => {
    const normal = normalSource(3);
    const [tenors, strikes] = [
      [1e-4, 0.01, 1, 100],
      [0.01, 0.5, 0.9, 1, 1.1, 2, 10],
    ];
    expectNoArbitrage(fitSmile(quotesFrom(tenors, strikes, () => 2.5 + 2.4 * Math.tanh(normal()))));
    expectNoArbitrage(fitSmile(quotesFrom(tenors, strikes, () => (normal() > 0 ? 5 : 1e-6))));
  });
});

test("the proof finds a negative butterfly, near the money or far out in a wing", () => {
  const knots = tabulate(41, (at) => (at - 20) / 10);
  const doubtsIn = (variance) => [...doubtfulButterflies([new Spline(knots, knots.map(variance))])];
  expect(doubtsIn(() => 0.04)).toEqual([]);
  expect(doubtsIn((knot) => 0.04 + 0.05 * Math.hypot(knot, 0.3))).toEqual([]);
  const bumped = doubtsIn((knot) => (knot === 0 ? 0.06 : 0.04));
  expect(bumped.length).toBeGreaterThan(0);
  for (const { logMoneyness } of bumped) expect(Math.abs(logMoneyness)).toBeLessThan(0.2);
  // A wing's slope may not pass 2 (Lee's moment formula).
  expect(doubtsIn((knot) => 9 + 2.1 * Math.hypot(knot, 0.2)).length).toBeGreaterThan(0);
});

test("the proof passes a rough slice if and only if its density is positive then and later", () => {
  const knots = tabulate(9, (at) => (at - 4) / 4);
  const normal = normalSource(11);
  const verdicts = tabulate(60, () => {
    const slice = new Spline(
      knots,
      knots.map((knot) => (0.05 + 0.12 * Math.hypot(knot - 0.2, 0.3)) * Math.exp(0.12 * normal())),
    );
    const isSound = [0, 0.01, 0.03, 0.1, 0.3, 1, 10].every((added) =>
      tabulate(801, (at) => Math.sinh((at - 400) / 200)).every(
        (logMoneyness) =>
          butterfly((place) => Math.sqrt(slice.at(place)[0] + added), logMoneyness, 1).shareOfPrice > -1e-14,
      ),
    );
    const wingsRise = slice.at(-9)[1] < 0 && slice.at(9)[1] > 0;
    if (wingsRise) expect(doubtfulButterflies([slice]).next().done).toBe(isSound);
    return wingsRise ? isSound : undefined;
  });
  expect(verdicts).toEqual(expect.arrayContaining([true, false]));
});

describe("without skew", () => {
  const curve = { tenors: [0.1, 1, 2, 7], values: [0.31, 0.22, 0.18, 0.2] };
  const quotes = quotesFrom(curve.tenors, STRIKES, (_, tenor) => curve.values[curve.tenors.indexOf(tenor)]);
  const flat = fitSmile(quotes);

  function expectCurve(smile, expected, within) {
    for (const time of [0, 0.03, 0.1, 0.6, 2, 6.999, 7, 40]) {
      for (const logMoneyness of [-4, -0.2, 0, 0.1, 2]) {
        expectNear(smileVariance(smile, logMoneyness, time).variance, totalVariance(expected, time), within);
      }
    }
  }

  test("it is the curve", () => expectCurve(flat, curve, 1e-12));

  test("a trace of skew changes it by a trace", () => {
    expectCurve(
      fitSmile(quotes.map((quote) => ({ ...quote, vol: quote.vol - 1e-8 * quote.logMoneyness }))),
      curve,
      1e-6,
    );
  });

  test.each([0.01, -0.002])("it ages by %s as the curve does", (time) => {
    const [later, expected] = [smileLater(flat, time), volatilityLater(curve, time)];
    expectCurve(later, expected, 1e-12);
    expectNear(totalVariance(atTheMoneyCurve(later), 30), totalVariance(expected, 30), 1e-12);
  });
});

test("the slope is the variance's derivative, at any strike and time", () => {
  const smile = smileAfterRateMove(smileInParallel(SMILE, 0.01), 0.001);
  const property = fc.property(between(-5, 5), between(0, 9), (logMoneyness, time) => {
    const [down, up] = [-1e-6, 1e-6].map((step) => smileVariance(smile, logMoneyness + step, time).variance);
    expectNear(smileVariance(smile, logMoneyness, time).slope, (up - down) / 2e-6, 1e-8);
  });
  holds(property, 300);
});

test("the volatility at the money stays flat after the last tenor", () => {
  expectNear(volAt(SMILE, 0, 60), atTheMoneyCurve(SMILE).values.at(-1), 1e-14);
});

describe("a shift agrees with a refit", () => {
  function expectAlike(shifted, quotes, within) {
    const refitted = fitSmile(quotes);
    for (const time of [0.04, 0.25, 1, 1.4, 5, 8]) {
      for (const logMoneyness of [-0.2, -0.03, 0, 0.12]) {
        expectNear(volAt(shifted, logMoneyness, time), volAt(refitted, logMoneyness, time), within);
      }
    }
  }

  test.each([0.001, -0.001])("of volatilities moved by %s", (amount) => {
    expectAlike(
      smileInParallel(SMILE, amount),
      QUOTES.map((quote) => ({ ...quote, vol: quote.vol + amount })),
      5e-6,
    );
  });

  test("at a higher rate", () => {
    const quotes = QUOTES.map((quote) => ({ ...quote, logMoneyness: quote.logMoneyness - 0.001 * quote.tenor }));
    expectAlike(smileAfterRateMove(SMILE, 0.001), quotes, 5e-6);
  });
});

test("on a later day every date has lost the same variance at the money, and every tenor keeps its shape", () => {
  const later = smileLater(SMILE, 0.01);
  const lost = smileVariance(SMILE, 0, 0.01).variance;
  const shape = (smile, time) => smileVariance(smile, -0.1, time).variance / smileVariance(smile, 0, time).variance;
  for (const date of [0.05, 0.7, 5, 20]) {
    expectNear(smileVariance(later, 0, date - 0.01).variance, smileVariance(SMILE, 0, date).variance - lost, 1e-14);
    expectNear(shape(later, date), shape(SMILE, date), 1e-14);
  }
});
