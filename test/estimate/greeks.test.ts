import fc from "fast-check";
import { expect, test } from "vitest";
import { GREEKS } from "../../src/estimate/greeks/greeks";
import { mean } from "../../src/math/arrays";
import { normalCdf, normalDensity } from "../../src/math/normal";
import { standardError } from "../../src/math/statistics";
import { expectAgreement, expectNear } from "../support/agree";
import { between, holds } from "../support/random";
import { cells, engine } from "../support/sheet";

const base = {
  type: "call",
  spot: 100,
  strike: 104,
  rate: 0.04,
  dividend: 0.015,
  vol: 0.3,
  years: 1.5,
  fixings: [0.5, 1, 1.5],
};

test("a European's Greeks are those of Black and Scholes", async () => {
  const markets = fc.record({
    strike: between(50, 200),
    rate: between(-0.02, 0.05),
    dividend: between(0.06, 0.1),
    vol: between(0.05, 1),
    years: between(0.01, 10),
  });
  await holds(
    fc.asyncProperty(markets, async (market) => {
      const { strike, rate, dividend, vol, years } = market;
      const [asset, cash, deviation] = [
        100 * Math.exp(-dividend * years),
        strike * Math.exp(-rate * years),
        vol * Math.sqrt(years),
      ];
      const upper = Math.log(asset / cash) / deviation + deviation / 2;
      const [density, held, owed] = [
        asset * normalDensity(upper),
        asset * normalCdf(upper),
        cash * normalCdf(upper - deviation),
      ];
      const theta = (-density * deviation) / (2 * years) + dividend * held - rate * owed;
      const expected = {
        delta: held / 100,
        gamma: density / deviation / 1e4,
        vega: density * Math.sqrt(years),
        rho: years * owed,
        theta,
        maturity: -theta,
      };
      const { greeks } = await engine.price({ ...base, ...market, product: "european" }, { greeks: GREEKS });
      for (const greek of GREEKS)
        expectNear(greeks[greek][0].value, expected[greek], 1e-8 * (1 + Math.abs(expected[greek])));
    }),
  );
});

/** Plain central differences of prices on shared points, each input moved by hand. */
async function byDifferences(terms, method) {
  const dated = (change) => (Array.isArray(terms.fixings) ? terms.fixings.map(change) : terms.fixings);
  const moves = {
    delta: [0.5, (by) => ({ spot: terms.spot + by })],
    vega: [0.003, (by) => ({ vol: terms.vol + by })],
    rho: [0.002, (by) => ({ rate: terms.rate + by })],
    theta: [0.01, (by) => ({ years: terms.years - by, fixings: dated((time) => time - by) })],
    maturity: [
      0.01,
      (by) => ({ years: terms.years + by, fixings: dated((time) => (time * (terms.years + by)) / terms.years) }),
    ],
  };
  const results = {};
  for (const [greek, [longest, moved]] of Object.entries(moves)) {
    // Without noise, a shorter step has less bias.
    const step = method.points ? longest : longest / 10;
    const [down, here, up] = (
      await engine.priceAll(
        [-step, 0, step].map((by) => ({ ...terms, ...moved(by) })),
        { method },
      )
    ).map(({ value }) => value);
    results[greek] = (up - down) / (2 * step);
    if (greek === "delta") results.gamma = (up - 2 * here + down) / step ** 2;
  }
  return results;
}

test.each([
  { product: "asian", includeSpot: true, pastFixings: [95] },
  { product: "asian", type: "put", strikeType: "floating", pastFixings: [95] },
  { product: "asian", vol: 1.4 },
  { product: "asian", average: "geometric" },
  { product: "digital", trigger: "average" },
  { product: "digital", trigger: "step", pays: "asset" },
  { product: "lookback" },
  { product: "lookback", type: "put", fixings: "continuous", strike: 90 },
  { product: "barrier", knock: "out", lower: 85, rebate: 1 },
  { product: "barrier", knock: "in", lower: 70, upper: 150, fixings: "continuous" },
  { product: "barrier", knock: "out", upper: 130, rebate: 5, rebateAt: "hit" },
  { product: "cliquet", localFloor: -0.05, localCap: 0.1 },
  { product: "american", type: "put" },
  { product: "american", type: "put", fixings: "continuous" },
])("%j has the Greeks that moving its inputs gives", async (contract) => {
  const terms = { ...base, ...contract };
  const method = (await engine.price(terms, { method: { tolerance: 1 } })).points > 0 ? { points: 4096 } : {};
  const { greeks } = await engine.price(terms, { greeks: GREEKS, method });
  const seeds = method.points ? [1, 2, 3, 4, 5, 6, 7, 8] : [0];
  const runs = await Promise.all(seeds.map((seed) => byDifferences(terms, method.points ? { points: 512, seed } : {})));
  for (const greek of GREEKS) {
    const values = runs.map((run) => run[greek]);
    // The slack is for the bias of these plain differences.
    expectAgreement(
      greeks[greek][0],
      { value: mean(values), error: standardError(values) },
      1e-3 * Math.abs(mean(values)) + 1e-9,
    );
  }
});

test("an Asian's pathwise Greeks agree with differences of the unsmoothed price, on curves", async () => {
  const terms = {
    ...base,
    product: "asian",
    fixings: 30,
    rate: { tenors: [1, 2], values: [0.02, 0.04] },
    vol: { tenors: [0.4, 1.5], values: [0.35, 0.25] },
  };
  const smoothed = await engine.price(terms, { greeks: GREEKS, method: { points: 1024 } });
  const plain = await engine.price(terms, { greeks: GREEKS, method: { points: 1024, smoothing: "off" } });
  for (const greek of GREEKS) expectAgreement(smoothed.greeks[greek][0], plain.greeks[greek][0]);
});

test("theta, delta and gamma satisfy the pricing equation with today's forward rates", async () => {
  const curves = { rate: { tenors: [0.7, 2], values: [0.02, 0.04] }, vol: { tenors: [0.7, 1.2], values: [0.35, 0.3] } };
  for (const contract of [{ product: "european" }, { product: "asian" }, { product: "digital", trigger: "average" }]) {
    const { value, greeks } = await engine.price(
      { ...base, ...curves, ...contract },
      { greeks: ["theta", "delta", "gamma"], method: { tolerance: 1e-8 } },
    );
    const [theta, delta, gamma] = [greeks.theta, greeks.delta, greeks.gamma].map(([each]) => each.value);
    expectNear(theta + (0.02 - 0.015) * 100 * delta + 0.5 * 35 ** 2 * gamma, 0.02 * value, 1e-4 * Math.abs(theta));
  }
});

test("each asset of a spread has its own Greeks, which scale as the prices do", async () => {
  const terms = {
    product: "spread",
    type: "call",
    spot1: 100,
    spot2: 92,
    strike: 5,
    rate: 0.04,
    dividend1: 0.01,
    dividend2: 0.03,
    vol1: 0.2,
    vol2: 0.35,
    correlation: 0.4,
    years: 2,
  };
  const { value, greeks } = await engine.price(terms, { greeks: ["delta", "vega", "rho"] });
  // Euler's identity, in which the strike's part is −rho/years.
  expectNear(100 * greeks.delta[0].value + 92 * greeks.delta[1].value - greeks.rho[0].value / 2, value, 1e-6);
  const [down, up] = await engine.priceAll([0.3499, 0.3501].map((vol2) => ({ ...terms, vol2 })));
  expectNear(greeks.vega[1].value, (up.value - down.value) / 0.0002, 1e-5);
});

test.each([
  '=QMC.DIGITAL("call",100,100,5%,2%,25%,1,12,"greeks","trigger=average")',
  '=QMC.BARRIER("call",100,100,5%,2%,25%,1,12,"out",90,0,"greeks")',
  '=QMC.BARRIER("call",100,100,5%,2%,25%,1,12,"out",0,130,"greeks")',
])("gamma of %s is good to 1% at the default settings", async (formula) => {
  const [, gamma, error] = (await cells(formula)).find(([name]) => name === "gamma");
  expect(error).toBeLessThan(0.01 * Math.abs(gamma));
});

test("no difference reaches across a barrier or a past extreme", async () => {
  const delta = async (terms) =>
    (await engine.price({ ...base, ...terms }, { greeks: ["delta"], method: { tolerance: 1e-4 } })).greeks.delta[0]
      .value;
  const barrier = { product: "barrier", knock: "out", lower: 90 };
  expectNear(await delta({ ...barrier, spot: 90.001 }), await delta({ ...barrier, spot: 90.1 }), 0.003);
  expect(await delta({ ...barrier, spot: 90 })).toBe(0);
  expectNear(await delta({ ...barrier, spot: 90, knock: "in" }), await delta({ product: "european", spot: 90 }), 1e-9);
  const lookback = { product: "lookback", pastExtreme: 110 };
  expectNear(await delta({ ...lookback, spot: 109.999 }), await delta({ ...lookback, spot: 109.9 }), 0.003);
});

test("at expiry the Greeks are the payoff's, and one that is infinite is refused", async () => {
  const expiring = { ...base, product: "european", years: 0 };
  const { greeks } = await engine.price({ ...expiring, strike: 99.999 }, { greeks: ["delta", "gamma", "vega"] });
  expectNear(greeks.delta[0].value, 1, 1e-8);
  expect([greeks.gamma[0].value, greeks.vega[0].value]).toEqual([0, 0]);
  await expect(engine.price({ ...expiring, strike: 100 }, { greeks: ["gamma"] })).rejects.toThrow(
    /gamma has no finite value/,
  );
});

test.each([0.99, 0.9999])("gamma of the better of two assets holds at a correlation of %d", async (correlation) => {
  const terms = {
    product: "basket",
    type: "call",
    spots: [100, 100],
    weights: 1,
    strike: 0,
    rate: 0.05,
    dividends: 0,
    vols: 0.2,
    correlation,
    years: 1,
    combine: "max",
  };
  // The better of two is the second and Margrabe's exchange option.
  const deviation = 0.2 * Math.sqrt(2 - 2 * correlation);
  const [gamma] = (await engine.price(terms, { greeks: ["gamma"], method: { points: 4096 } })).greeks.gamma;
  expectAgreement(gamma, { value: normalDensity(deviation / 2) / (100 * deviation) });
  expect(gamma.standardError).toBeLessThan(0.01 * gamma.value);
});

test("vega holds where a curve leaves hardly any forward variance", async () => {
  const vol = (more) => ({ tenors: [1, 4], values: [0.2 + more, 0.1001 + more] });
  const terms = {
    product: "cliquet",
    rate: 0.01,
    dividend: 0,
    vol: vol(0),
    years: 4,
    fixings: 4,
    localCap: 0.1,
    globalCap: 0.15,
  };
  const method = { points: 4096 };
  const [down, up] = await engine.priceAll(
    [-1e-7, 1e-7].map((more) => ({ ...terms, vol: vol(more) })),
    { method },
  );
  expectAgreement(
    (await engine.price(terms, { greeks: ["vega"], method })).greeks.vega[0],
    { value: (up.value - down.value) / 2e-7 },
    1e-5,
  );
});

test("a hair from a barrier, only the live side counts; and at expiry delta has no error", async () => {
  const delta = async (terms) =>
    (
      await engine.price(
        { ...base, product: "barrier", knock: "out", ...terms },
        { greeks: ["delta", "theta"], method: {} },
      )
    ).greeks.delta[0];
  const near = async (lower) =>
    (
      await engine.price(
        { ...base, product: "barrier", knock: "out", fixings: "continuous", lower },
        { greeks: ["delta"] },
      )
    ).greeks.delta[0].value;
  expectNear(await near(99.9999999999), await near(99.9999), 1e-5);
  expect(await delta({ years: 0, fixings: 12, strike: 90, lower: 80 })).toMatchObject({
    value: expect.closeTo(1, 9),
    standardError: 0,
  });
});
