// Options on one underlying, under a Heston model and under a surface.
import { describe, expect, test } from "vitest";
import { expectedIntegral } from "../../src/models/heston/scheme";
import { expectAgreement, expectNear } from "../support/agree";
import { CARRY, eulerPath, HUMPED, MILD, STEEP, surfaceOf } from "../support/heston";
import { simulate } from "../support/random";
import { engine } from "../support/sheet";

const OPTION = { ...CARRY, type: "call", spot: 100, strike: 100, years: 1, fixings: 4 };
const mean = (prices) => prices.reduce((total, price) => total + price, 0) / prices.length;
const geometric = (prices) => Math.exp(mean(prices.map(Math.log)));
const returns = (prices) => prices.map((price, date) => price / (prices[date - 1] ?? 100) - 1);
const held = (value, floor, cap) => Math.min(cap, Math.max(floor, value));

/** Each contract's terms, and what it pays on the four quarterly prices. */
// prettier-ignore
const CONTRACTS = [
  [{ product: "european", type: "put", strike: 90 }, (S) => Math.max(90 - S[3], 0)],
  [{ product: "asian" }, (S) => Math.max(mean(S) - 100, 0)],
  [{ product: "asian", type: "put", strike: 92, pastFixings: [97, 90] }, (S) => Math.max(92 - mean([97, 90, ...S]), 0)],
  [{ product: "asian", strikeType: "floating", includeSpot: true }, (S) => Math.max(S[3] - mean([100, ...S]), 0)],
  [{ product: "asian", average: "geometric", pastFixings: [104] }, (S) => Math.max(geometric([104, ...S]) - 100, 0)],
  [{ product: "asian", type: "put", average: "geometric", strikeType: "floating" }, (S) => Math.max(geometric(S) - S[3], 0)],
  [{ product: "digital", strike: 104 }, (S) => Number(S[3] > 104)],
  [{ product: "digital", type: "put", trigger: "average" }, (S) => Number(mean(S) < 100)],
  [{ product: "digital", trigger: "average", pays: "asset", strike: 94, pastFixings: [99] }, (S) => Number(mean([99, ...S]) > 94) * mean([99, ...S])],
  [{ product: "digital", type: "put", trigger: "geometric", pays: "asset" }, (S) => Number(geometric(S) < 100) * geometric(S)],
  [{ product: "digital", trigger: "step" }, (S) => mean(returns(S).map((gain) => Number(gain > 0)))],
  [{ product: "digital", type: "put", trigger: "step", pays: "asset" }, (S) => mean(returns(S).map((gain, date) => Number(gain < 0) * S[date]))],
  [{ product: "lookback", strike: 105 }, (S) => Math.max(Math.max(...S) - 105, 0)],
  [{ product: "lookback", strikeType: "floating", pastExtreme: 96 }, (S) => S[3] - Math.min(96, ...S)],
  [{ product: "barrier", knock: "out", lower: 92 }, (S) => Number(Math.min(...S) > 92) * Math.max(S[3] - 100, 0)],
  [{ product: "barrier", type: "put", knock: "in", lower: 85, upper: 112, rebate: 2 }, (S) => (Math.min(...S) > 85 && Math.max(...S) < 112 ? 2 : Math.max(100 - S[3], 0))],
  [{ product: "cliquet", localFloor: -0.03, localCap: 0.04 }, (S) => Math.max(0, 4 * mean(returns(S).map((gain) => held(gain, -0.03, 0.04))))],
  [{ product: "cliquet", localCap: 0.05 }, (S) => 4 * mean(returns(S).map((gain) => held(gain, 0, 0.05)))],
  [{ product: "cliquet", localFloor: "none", localCap: 0.06, globalCap: 0.12, compounding: "compound" }, (S) => held(returns(S).reduce((total, gain) => total * (1 + Math.min(0.06, gain)), 1) - 1, 0, 0.12)],
  [{ product: "payoff", formula: "MAX(S)-MIN(S)" }, (S) => Math.max(...S) - Math.min(...S)],
].map(([terms, pays]) => ({ terms: { ...OPTION, ...terms }, name: JSON.stringify(terms), pays }));

const QUICK = { method: { tolerance: 2e-4 } };

describe.each(CONTRACTS)("$name", ({ terms, pays }) => {
  test("agrees with Euler's scheme", async () => {
    const naive = simulate(12_000, (normal) => {
      const grow = eulerPath(MILD, normal, 120);
      let price = 100;
      return Math.exp(-0.04) * pays([1, 2, 3, 4].map(() => (price *= grow(0.25) * Math.exp(0.025 / 4))));
    });
    expectAgreement(await engine.price({ ...terms, vol: MILD }, QUICK), naive);
  });

  test.each([STEEP, HUMPED])("has one value under every method that serves it", async (vol) => {
    const best = await engine.price({ ...terms, vol }, { method: { tolerance: 1e-4 } });
    const ways = [
      { smoothing: "off", control: "off", construction: "incremental" },
      { smoothing: "off", control: "on", construction: "pca", antithetic: "on" },
      { construction: "orthogonal", sequence: "lattice" },
      ...(terms.product === "payoff" || terms.trigger === "step" ? [] : [{ smoothing: "on", construction: "bridge" }]),
    ];
    for (const way of ways)
      expectAgreement(await engine.price({ ...terms, vol }, { method: { ...way, points: 1024 } }), best, 1e-9);
  });

  test("tends to its lognormal value as volOfVol falls", async () => {
    const vol = { ...MILD, variance: 0.07, volOfVol: 1e-7 };
    const tenors = [0.25, 0.5, 0.75, 1];
    const curve = { tenors, values: tenors.map((tenor) => Math.sqrt(expectedIntegral(vol, tenor) / tenor)) };
    const [ours, theirs] = await Promise.all(
      [vol, curve].map((each) => engine.price({ ...terms, vol: each }, { method: { tolerance: 5e-5 } })),
    );
    expectAgreement(ours, theirs, 1e-5);
  });

  test("has its curve's digits under a surface without skew", async () => {
    const curve = { tenors: [0.5, 2], values: [0.25, 0.2] };
    const flat = { strikes: [0.8, 1, 1.2], tenors: curve.tenors, vols: curve.values.map((vol) => [vol, vol, vol]) };
    const [ours, theirs] = await Promise.all([flat, curve].map((vol) => engine.price({ ...terms, vol }, QUICK)));
    expectNear(ours.value, theirs.value, 1e-10);
  });

  test("has a model's value under that model's own surface", async () => {
    const [ours, theirs] = await Promise.all(
      [surfaceOf(MILD), MILD].map((vol) => engine.price({ ...terms, vol }, QUICK)),
    );
    expectAgreement(ours, theirs, 3e-4 * theirs.value);
  });
});

const moved = {
  vega: (terms, amount) => {
    const { vol } = terms;
    const plus = (variance) => (Math.sqrt(variance) + amount) ** 2;
    const shifted = vol.vols
      ? { vols: vol.vols.map((row) => row.map((quote) => quote && quote + amount)) }
      : { variance: plus(vol.variance), longVariance: plus(vol.longVariance) };
    return { ...terms, vol: { ...vol, ...shifted } };
  },
  rho: (terms, amount) => ({ ...terms, rate: terms.rate + amount }),
  delta: (terms, amount) => ({ ...terms, spot: terms.spot + 100 * amount }),
  maturity: (terms, amount) => ({ ...terms, years: terms.years + amount }),
};

test.each(
  [STEEP, HUMPED].flatMap((vol) =>
    [
      { product: "european", strike: 108 },
      { product: "digital", strike: 95 },
      { product: "asian" },
      { product: "lookback", strike: 105 },
    ].map((terms) => ({ ...OPTION, years: 1.3, ...terms, vol })),
  ),
)("the Greeks of a $product are what moving its inputs gives", async (terms) => {
  const method = terms.product === "asian" ? { points: 8192 } : {};
  const { greeks } = await engine.price(terms, { method, greeks: Object.keys(moved) });
  for (const [greek, move] of Object.entries(moved)) {
    const [down, up] = await Promise.all(
      [-0.002, 0.002].map((amount) => engine.price(move(terms, amount), { method })),
    );
    const slope = (up.value - down.value) / (greek === "delta" ? 0.4 : 0.004);
    expectNear(greeks[greek][0].value, slope, 4 * greeks[greek][0].standardError + 2e-3 * Math.abs(slope));
  }
});

test("a European's Greeks under a Heston model keep its equation", async () => {
  const terms = { ...OPTION, product: "european", vol: { ...MILD, volOfVol: 0, variance: MILD.longVariance } };
  const { value, greeks } = await engine.price(terms, { greeks: ["delta", "gamma", "theta"] });
  const [delta, gamma, theta] = Object.values(greeks).map(([greek]) => greek.value);
  expectNear(theta + 0.025 * 100 * delta + (0.045 * 100 ** 2 * gamma) / 2, 0.04 * value, 1e-6);
});

test("the clock reprices the option at each tenor's forward, and beyond the last", async () => {
  for (const years of [0.25, 1, 3, 11]) {
    const strike = 100 * Math.exp(0.025 * years);
    const terms = { ...OPTION, vol: HUMPED, years, strike };
    const european = await engine.price({ ...terms, product: "european" });
    // A barrier that is never reached makes it a contract on two dates.
    const onPaths = await engine.price({ ...terms, product: "barrier", knock: "out", lower: 1e-9, fixings: 2 });
    expect([european.model, onPaths.model]).toEqual(["smile", expect.stringMatching(/^heston\(.*clock/)]);
    expectNear(onPaths.value, european.value, 1e-6);
  }
});

test.each([
  { product: "barrier", knock: "out", lower: 90 },
  { product: "barrier", knock: "out", lower: 75, upper: 120 },
  { product: "lookback", type: "put", strikeType: "floating" },
])("watched at every moment, %j tends to its lognormal formula", async (own) => {
  const terms = { ...OPTION, ...own, fixings: "continuous" };
  const vol = { ...MILD, variance: 0.04, longVariance: 0.04, volOfVol: 1e-7 };
  expectAgreement(
    await engine.price({ ...terms, vol }, { method: { points: 1024 } }),
    await engine.price({ ...terms, vol: 0.2 }),
  );
});

test("a continuous lookback is the limit of the recursion on ever more dates", async () => {
  const terms = { ...OPTION, product: "lookback", vol: STEEP };
  const values = await Promise.all(
    [25, 100, 400].map(async (fixings) => (await engine.price({ ...terms, fixings })).value),
  );
  // The gap goes as a series in the root of the time between dates.
  const limit = (8 * values[2] - 6 * values[1] + values[0]) / 3;
  expectAgreement(await engine.price({ ...terms, fixings: "continuous" }, { method: { points: 2048 } }), {
    value: limit,
    standardError: 5e-4,
  });
});

test("a payoff with no finite variance is refused", async () => {
  const terms = { ...OPTION, product: "payoff", vol: STEEP, years: 5 };
  await expect(engine.price({ ...terms, formula: "1/ST" })).rejects.toThrow(/no finite variance/);
  const rising = { ...STEEP, correlation: 0.6 };
  await expect(engine.price({ ...terms, formula: "MAX(ST-100,0)", vol: rising })).rejects.toThrow(/no finite variance/);
  expectAgreement(
    await engine.price({ ...terms, formula: "MAX(100-ST,0)", vol: rising }, QUICK),
    await engine.price({ ...terms, product: "european", type: "put", vol: rising }),
  );
});

test("contracts that are lognormal only refuse both forms by name", async () => {
  const spread = {
    ...OPTION,
    product: "spread",
    spot1: 100,
    spot2: 90,
    dividend1: 0,
    dividend2: 0,
    vol1: 0.2,
    correlation: 0,
  };
  for (const vol of [MILD, HUMPED]) {
    await expect(engine.price({ ...spread, vol2: vol })).rejects.toThrow(/vol2 is a surface or a Heston model/);
    await expect(engine.price({ ...OPTION, product: "tree-asian", steps: 4, vol })).rejects.toThrow(
      /a tree takes neither/,
    );
  }
});

test.each([
  {
    product: "lookback",
    years: 0.1,
    fixings: 2,
    rate: 0,
    vol: { ...MILD, meanReversion: 40, longVariance: 0, volOfVol: 0.3, correlation: 0 },
  },
  {
    product: "digital",
    trigger: "step",
    years: 0.1,
    fixings: 12,
    vol: { variance: 0.5, meanReversion: 0, longVariance: 0, volOfVol: 1, correlation: 0 },
  },
])("where the variance dies out, a $product has its value on paths", async (own) => {
  const terms = { ...OPTION, dividend: 0.02, ...own };
  expectAgreement(
    await engine.price(terms, QUICK),
    await engine.price(terms, { method: { points: 1024, control: "off" } }),
  );
});

describe("beyond the last tenor", () => {
  const terms = { ...OPTION, product: "european", type: "put", vol: surfaceOf(MILD, [0.5, 1]) };

  test("the smile follows the model", async () => {
    for (const [strike, years] of [
      [70, 7],
      [85, 3],
      [150, 5],
    ]) {
      // It is knocked in wherever it pays, and is a contract on two dates.
      const knockedIn = { product: "barrier", knock: "in", lower: Math.min(strike, 99.99), fixings: 2 };
      const own = { ...terms, strike, years };
      const onPaths = await engine.price(
        { ...own, ...(strike < 100 ? knockedIn : { ...knockedIn, knock: "out", lower: 1e-9 }) },
        QUICK,
      );
      expectAgreement(await engine.price(own), onPaths, 0.02);
    }
  });

  test("no butterfly or calendar spread is negative", async () => {
    const shares = Array.from({ length: 41 }, (_, at) => Math.exp((at - 20) / 5));
    let before = shares.map(() => 0);
    for (const years of [1, 1.3, 2, 2.5, 4, 9, 30, 100]) {
      const forward = 100 * Math.exp(0.025 * years);
      const puts = await engine.priceAll(shares.map((share) => ({ ...terms, years, strike: share * forward })));
      const values = puts.map(({ value }) => (value * Math.exp(0.04 * years)) / forward);
      const slopes = values.slice(1).map((value, at) => (value - values[at]) / (shares[at + 1] - shares[at]));
      slopes.slice(1).forEach((slope, at) => expect(slope - slopes[at]).toBeGreaterThan(-1e-12));
      values.forEach((value, at) => expect(value - before[at]).toBeGreaterThan(-1e-12));
      before = values;
    }
  });

  test.each(["vega", "rho"])("%s is what moving its input gives", async (greek) => {
    const own = { ...terms, strike: 85, years: 6.3 };
    const [down, up] = await Promise.all([-0.002, 0.002].map((amount) => engine.price(moved[greek](own, amount))));
    const slope = (up.value - down.value) / 0.004;
    expectNear((await engine.price(own, { greeks: [greek] })).greeks[greek][0].value, slope, 0.005 * Math.abs(slope));
  });
});

test("before the first tenor, theta is what a shorter term gives, in the wings too", async () => {
  for (const strike of [90, 100, 106]) {
    const terms = { ...OPTION, product: "european", strike, years: 0.07, vol: HUMPED };
    const { greeks } = await engine.price(terms, { greeks: ["theta", "maturity"] });
    expectNear(greeks.theta[0].value, -greeks.maturity[0].value, 1e-6);
  }
});
