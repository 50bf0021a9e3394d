import { expect, test } from "vitest";
import { GREEKS } from "../../src/estimate/greeks/greeks";
import { sum, tabulate } from "../../src/math/arrays";
import { gaussHermite } from "../../src/math/gauss-hermite";
import { expectAgreement, expectNear } from "../support/agree";
import { randomBasket, threeAssetValue, type Basket } from "../support/random-baskets";
import { cells, engine, named, value } from "../support/sheet";

const five = (...rest) =>
  `=QMC.BASKET("call",{100,100,100,100,100},0.2,100,5%,0,{0.25,0.2,0.4,0.3,0.2},0.3,1,${rest.map((each) => `"${each}"`)})`;

/** Equal assets, whose principal components have no order. */
const alike: Basket = {
  product: "basket",
  type: "call",
  spots: [100, 100, 100],
  weights: [0.3, 0.3, 0.3],
  strike: 95,
  rate: 0.04,
  dividends: [0.01, 0.01, 0.01],
  vols: [0.3, 0.3, 0.3],
  correlation: tabulate(3, (row) => tabulate(3, (column) => (row === column ? 1 : 0.4))),
  years: 2,
};

test.each([2, 7, 40, 100])("%d Gauss-Hermite nodes have a normal's moments", (count) => {
  for (let [power, moment] = [0, 1]; power < 2 * count; moment *= power + 1, power += 2) {
    expectNear(sum(gaussHermite(count).map(({ x, weight }) => weight * x ** power)) / moment, 1, 1e-11);
  }
});

test("five assets reach their known value, and their method gives it again", async () => {
  expectNear(await value(five("price", "tolerance=1e-8")), 9.743514649, 1e-6);
  const all = await named(five("all", "tolerance=1e-8"));
  expect([all.points, all.converged]).toEqual([0, true]);
  expect(await named(five("all", all.method))).toEqual(all);
});

test("points serve a named sequence or count, two assets, and ten", async () => {
  for (const options of ["sequence=sobol", "points=256"])
    expect((await named(five("all", options))).points).toBeGreaterThan(0);
  for (const assets of [2, 10]) {
    const terms = { ...alike, spots: tabulate(assets, () => 100), weights: 1 / assets };
    expect((await engine.price({ ...terms, dividends: 0, vols: 0.3, correlation: 0.3 })).points).toBeGreaterThan(0);
  }
});

test("the interval of a random basket of three holds its value", async () => {
  let checked = 0;
  for (let seed = 0; seed < 60; seed++) {
    const basket = randomBasket(seed, 3);
    const truth = threeAssetValue(basket, 0.08);
    const doubt = 2 * Math.abs(truth - threeAssetValue(basket, 0.13));
    if (!(doubt < 1e-7)) continue;
    for (const tolerance of [1e-3, 1e-5, 1e-7]) {
      const estimate = await engine.price(basket, { method: { tolerance } });
      if (estimate.points > 0 || estimate.halfWidth === 0) break;
      expectNear(estimate.value, truth, estimate.halfWidth + doubt);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(40);
});

test("random baskets of 2 to 10 assets agree with points", async () => {
  let checked = 0;
  for (let seed = 0; seed < 135; seed++) {
    const basket = randomBasket(seed, 2 + (seed % 9));
    const estimate = await engine.price(basket, { method: { tolerance: 1e-3 } }).catch((error) => {
      expect(error.message).toMatch(/too rare to simulate|cannot be met/);
    });
    if (!estimate || estimate.points > 0 || estimate.halfWidth === 0) continue;
    const points = await engine.price(basket, { method: { points: 2048 } }).catch((error) => {
      expect(error.message).toMatch(/too rare to simulate/);
    });
    if (!points) continue;
    expectNear(estimate.value, points.value, estimate.halfWidth + 4 * points.standardError);
    checked++;
  }
  expect(checked).toBeGreaterThan(30);
});

test("a small, volatile asset that reaches the strike by itself is not missed", async () => {
  const basket = { ...alike, weights: [0.5, 0.5, 1e-4], vols: [0.15, 0.2, 1.6], strike: 190 };
  const estimate = await engine.price(basket);
  expectNear(estimate.value, threeAssetValue(basket, 0.02), 2 * estimate.halfWidth);
});

test("assets so volatile that two meshes agree on a wrong value are left to points", async () => {
  const lists = { spots: [1e4, 1e4, 90, 1], weights: [0.3, 0.2, -0.3, 1], dividends: 0.03, vols: 2 };
  const basket = { ...alike, ...lists, strike: 0, rate: 0.05, correlation: 0, years: 1 };
  expectAgreement(await engine.price(basket), await engine.price(basket, { method: { points: 16_384, seed: 1 } }));
});

test("a sum with nothing across its direction still has a value", async () => {
  const lists = { spots: [9e7, 1e10, 1e8], weights: [1e-9, -0.3, -0.3], vols: [0.2, 1e-9, 1e-9] };
  const estimate = await engine.price({ ...alike, ...lists, type: "put", strike: 6e7, years: 1e-9 });
  expectNear(estimate.value, 6e7 + 3.03e9, 1);
});

test("with next to no volatility, a basket at the money is Bachelier's option", async () => {
  const vol = 5e-9;
  const estimate = await engine.price({
    ...alike,
    weights: [1, -0.5, 0.2],
    strike: 70,
    rate: 0.01,
    vols: vol,
    years: 1,
  });
  const deviation = vol * Math.sqrt(0.6 * (100 ** 2 + 50 ** 2 + 20 ** 2) + 0.4 * 70 ** 2);
  expect(estimate.points).toBe(0);
  expectNear(estimate.value, (Math.exp(-0.01) * deviation) / Math.sqrt(2 * Math.PI), estimate.halfWidth);
});

test.each([
  ["equal assets", alike],
  ["a put on both signs", { ...alike, type: "put", weights: [1, -0.6, 0.5], vols: [0.3, 0.2, 0.25], strike: 80 }],
] as [string, Basket][])("the Greeks of %s lie within their intervals", async (_, basket) => {
  const { greeks, points } = await engine.price(basket, { greeks: ["delta", "gamma", "vega"] });
  expect(points).toBe(0);
  for (const [greek, input, step, weights] of [
    ["delta", "spots", 0.25, [1, -8, 0, 8, -1]],
    ["gamma", "spots", 0.25, [-4, 64, -120, 64, -4]],
    ["vega", "vols", 0.001, [1, -8, 0, 8, -1]],
  ] as const) {
    const moved = (by) => threeAssetValue({ ...basket, [input]: basket[input].with(1, basket[input][1] + by) }, 0.08);
    const truth = sum(weights.map((weight, at) => weight * moved((at - 2) * step))) / (12 * step);
    expectNear(greeks[greek][1].value, truth, greeks[greek][1].halfWidth);
    // As for points, the aim is the price's 1e-3 over a move of 20 in the spot, or of 1 in the volatility.
    expect(greeks[greek][1].halfWidth).toBeLessThan(1e-3 / { delta: 20, gamma: 400, vega: 1 }[greek]);
  }
});

test.each([
  ["an asset with no volatility", { vols: [0.3, 0, 0.2, 0.25] }],
  ["an asset with no weight", { weights: [0.3, 0, 0.3, 0.4] }],
  ["a strike of 0", { weights: [1, -0.3, -0.3, -0.4], strike: 0 }],
  ["a curve", { rate: { tenors: [1, 2, 3], values: [0.01, 0.03, 0.035] } }],
])("the Greeks with %s agree with those of points", async (_, changes) => {
  const lists = { spots: [100, 90, 110, 100], weights: 0.25, dividends: 0.01, vols: [0.3, 0.35, 0.2, 0.25] };
  const basket = { ...alike, ...lists, correlation: 0.4, ...changes };
  const own = await engine.price(basket, { greeks: GREEKS });
  const points = await engine.price(basket, { greeks: GREEKS, method: { points: 1024 } });
  expect(own.points).toBe(0);
  own.outputs.forEach((output, at) => expectAgreement(output, points.outputs[at]));
});

test("Greeks that the rule would leave rough go to points", async () => {
  const formula =
    '=QMC.BASKET("put",{100,80,120,80},{0.5,0.3,-0.2,0.05},71.5,0,0.03,{0.5,0.5,0.25,0.05},-0.15,3,"greeks")';
  for (const [, value, error] of await cells(formula)) expect(error).toBeLessThan(0.01 * Math.abs(value));
});
