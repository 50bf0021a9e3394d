import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { GREEKS } from "../../src/estimate/greeks/greeks";
import { accrued } from "../../src/market/curve";
import { expectAgreement, expectNear } from "../support/agree";
import { between, holds } from "../support/random";
import { cells, engine, named, sheetWith, value } from "../support/sheet";

const put = { product: "american", type: "put", spot: 100, strike: 100, rate: 0.05, dividend: 0, vol: 0.2, years: 1 };
const price = async (terms) => (await engine.price({ ...put, ...terms })).value;

/** A binomial tree of equal variances, on which every `stride`th date allows exercise. */
function tree({ type, spot, strike, rate, dividend, vol, years }, steps, stride = 1) {
  const [sign, move] = [type === "call" ? 1 : -1, vol * Math.sqrt(years / steps)];
  const over = (curve, step) => accrued(curve, (years * (step + 1)) / steps) - accrued(curve, (years * step) / steps);
  const prices = Array.from({ length: 2 * steps + 1 }, (_, at) => spot * Math.exp(move * (at - steps)));
  const values = Array.from({ length: steps + 1 }, (_, node) => Math.max(0, sign * (prices[2 * node] - strike)));
  for (let step = steps - 1; step >= 0; step--) {
    const up = (Math.exp(over(rate, step) - over(dividend, step)) - Math.exp(-move)) / (2 * Math.sinh(move));
    const [discount, mayExercise] = [Math.exp(-over(rate, step)), step % stride === 0 && (step > 0 || stride === 1)];
    for (let node = 0; node <= step; node++) {
      const held = discount * (up * values[node + 1] + (1 - up) * values[node]);
      values[node] = mayExercise ? Math.max(held, sign * (prices[steps - step + 2 * node] - strike)) : held;
    }
  }
  return values[0];
}

describe.each([
  ["a put", {}],
  ["a call with dividends", { type: "call", dividend: 0.07, strike: 90 }],
  ["a put on a rising curve", { rate: { tenors: [0.25, 0.5, 2], values: [0.01, 0.03, 0.06] }, strike: 110 }],
  ["a put whose rates turn negative", { rate: { tenors: [0.5, 1], values: [0.12, 0.055] }, strike: 125 }],
  ["a put between two boundaries", { rate: -0.03, dividend: -0.09, vol: 0.15, strike: 130 }],
  ["a call under a negative rate", { type: "call", rate: -0.04, strike: 85 }],
  [
    "a call before a month of dividends",
    { type: "call", dividend: { tenors: [0.5, 0.6, 1], values: [0, 0.1, 0.06] }, strike: 90 },
  ],
])("%s", (_, terms) => {
  const contract = { ...put, ...terms };
  test("has a tree's value, and more than a European's", async () => {
    const [found, european] = [await price(terms), await price({ ...terms, product: "european" })];
    expectNear(found, tree(contract, 8000), 6e-4);
    expect(found - european).toBeGreaterThan(0.01);
  });
  test("has a tree's value on ten dates", async () =>
    expectNear(await price({ ...terms, fixings: 10 }), tree(contract, 8000, 800), 6e-4));
});

const contracts = fc.record({
  type: fc.constantFrom("call", "put"),
  strike: between(70, 140),
  rate: between(0.001, 0.1),
  dividend: between(0.001, 0.1),
  vol: between(0.08, 0.6),
  years: between(0.1, 5),
});

test("the limit of ever more dates meets the boundary's equation, within their errors", () =>
  holds(
    fc.asyncProperty(contracts, async (terms) => {
      const flat = await engine.price({ ...put, ...terms });
      const curved = await engine.price({
        ...put,
        ...terms,
        rate: { tenors: [terms.years / 3], values: [terms.rate] },
      });
      expectNear(curved.value, flat.value, flat.halfWidth + curved.halfWidth);
      expect([flat.converged, curved.converged]).toEqual([true, true]);
    }),
    30,
  ));

test("more dates are never worth less", () =>
  holds(
    fc.asyncProperty(contracts, async (terms) => {
      const values = [await price({ ...terms, product: "european" })];
      for (const fixings of [1, 3, 12, "continuous"]) values.push(await price({ ...terms, fixings }));
      expect(values[1]).toBeCloseTo(values[0], 12);
      values.slice(1).forEach((more, at) => expect(more).toBeGreaterThanOrEqual(values[at] - 1e-8));
    }),
    30,
  ));

test("a long put is the perpetual one (Merton 1973)", async () => {
  const power = (2 * 0.2) / 0.3 ** 2;
  const boundary = (100 * power) / (1 + power);
  const found = await engine.price({ ...put, rate: 0.2, vol: 0.3, years: 100 }, { method: { tolerance: 1e-7 } });
  expectNear(found.value, (100 - boundary) * (100 / boundary) ** -power, found.halfWidth);
});

test("the Greeks meet the Black-Scholes equation while it is held, and are the payoff's once it is not", async () => {
  const at = async (spot) => {
    const { value, greeks } = await engine.price({ ...put, spot }, { greeks: GREEKS });
    return { value, ...Object.fromEntries(GREEKS.map((greek) => [greek, greeks[greek][0].value])) };
  };
  for (const spot of [83, 100, 130]) {
    const { value, delta, gamma, theta } = await at(spot);
    expectNear(theta + 0.05 * spot * delta + (0.04 * spot ** 2 * gamma) / 2, 0.05 * value, 2e-5);
  }
  const { value, delta, ...others } = await at(70);
  [value - 30, delta + 1, ...Object.values(others)].forEach((gap) => expectNear(gap, 0, 1e-9));
});

test("beside the boundary, each side has its own Greeks", async () => {
  for (const spot of [80.5, 80.8, 80.95, 81.1]) {
    const { value, greeks } = await engine.price({ ...put, spot }, { greeks: ["delta", "gamma", "theta"] });
    const [delta, gamma, theta] = [greeks.delta[0], greeks.gamma[0], greeks.theta[0]];
    // The boundary is at 80.87. Below it the put is its payoff, and above it the Black-Scholes equation holds.
    const held = (0.05 * value - theta.value - 0.05 * spot * delta.value) / (0.02 * spot ** 2);
    expectNear(gamma.value, spot < 80.87 ? 0 : held, 1e-5);
    if (spot < 80.87) expectNear(delta.value, -1, 1e-9);
  }
});

test.each([
  { type: "call", strike: 90, rate: 0.01, dividend: 0.01, vol: 0.15, years: 0.25 },
  { rate: 0.06, dividend: 0.06, vol: 0.15, years: 0.1 },
  { type: "call", strike: 80, rate: 0.02, dividend: 0.01, vol: 0.3, years: 0.1, fixings: 12 },
  { type: "call", rate: 0.02, dividend: 0.02, vol: 0.4, years: 0.25, fixings: 12 },
])("the rho of %j, whose boundary moves fast with the rate, is the slope of its price", async (terms) => {
  const [rho] = (await engine.price({ ...put, ...terms }, { greeks: ["rho"] })).greeks.rho;
  const [down, up] = await Promise.all(
    [-1e-5, 1e-5].map((move) =>
      engine.price({ ...put, ...terms, rate: terms.rate + move }, { method: { tolerance: 1e-9 } }),
    ),
  );
  expectNear(rho.value, (up.value - down.value) / 2e-5, rho.halfWidth + 1e-5);
  expect(rho.halfWidth).toBeLessThan(0.01);
});

test.each([
  [5, 0.0009],
  [20, 0.0027],
])(
  "a call for %s years, with one dividend at the end, is exercised just before it or not at all",
  async (years, stretch) => {
    const terms = { type: "call", strike: 90, years };
    const dividend = { tenors: [years - stretch, years, 2 * years], values: [0, 0.05 / years, 0.025 / years] };
    const found = await engine.price({ ...put, ...terms, dividend });
    expectNear(found.value, await price({ ...terms, dividend, fixings: [years - stretch] }), found.halfWidth);
  },
);

test("a drift of hundreds of deviations keeps the value within its interval", async () => {
  const found = await engine.price({ ...put, strike: 17.49, dividend: 0.2, vol: 0.005, years: 100 });
  // From QuantLib 1.29's fixed-point engine, at its high precision.
  expectNear(found.value, 4.621802, found.halfWidth + 1e-6);
});

test.each([
  { spot: 80.5 },
  { spot: 80.9 },
  { spot: 81.2 },
  { spot: 81.8 },
  { spot: 82 },
  { rate: -0.003, dividend: -0.01 },
])("on a curve, the Greeks of %j own up to a kink nearby", async (terms) => {
  const [contract, greeks] = [{ ...put, ...terms }, ["delta", "gamma", "vega", "rho"]];
  const flat = await engine.price(contract, { greeks });
  const curved = await engine.price({ ...contract, rate: { tenors: [0.4], values: [contract.rate] } }, { greeks });
  flat.outputs.forEach(({ value, standardError }, at) =>
    expectAgreement(curved.outputs[at], { value, error: standardError }),
  );
});

test.each([
  { spot: 81.99, vol: 0.15, years: 30 },
  { spot: 72.98, years: 10 },
  { spot: 80.96 },
  { spot: 95.38, rate: 0.1, vol: 0.1, years: 10 },
])("on a curve, %j is just held, and its interval says by how much it may be", async (terms) => {
  const contract = { ...put, ...terms };
  const flat = await engine.price(contract, { method: { tolerance: 1e-8 } });
  const curved = await engine.price({ ...contract, rate: { tenors: [0.5], values: [contract.rate] } });
  expect(flat.value).toBeGreaterThan(100 - contract.spot + 1e-4);
  expectNear(curved.value, flat.value, curved.halfWidth);
  expect(curved.converged).toBe(true);
});

test.each([
  ["call", 0.05],
  ["call", 0],
  ["put", 0],
])("a %s with no dividends at a rate of %s is European, Greeks and all", async (type, rate) => {
  const formula = (name, fixings) => `=QMC.${name}("${type}",100,95,${rate},0,20%,2,${fixings}"greeks")`;
  expect(await cells(formula("AMERICAN", ","))).toEqual(await cells(formula("EUROPEAN", "")));
});

test("with nothing random it is exercised at the best time", async () => {
  const best = Math.max(
    ...Array.from({ length: 30_001 }, (_, at) => 100 * (Math.exp(-0.03 * at * 1e-3) - Math.exp(-0.1 * at * 1e-3))),
  );
  expectNear(await price({ vol: 0, rate: 0.03, dividend: 0.1, years: 30 }), best, 1e-7);
  expect(await price({ years: 0, strike: 107 })).toBe(7);
});

describe("in a cell", () => {
  const formula = (rest) => `=QMC.AMERICAN("put",36,40,6%,0,20%,1${rest})`;

  test("blank, 0 and continuous all mean any time, and years is always a date", async () => {
    for (const rest of [",", ",0", ',"continuous"']) expect(await value(formula(rest))).toBe(await value(formula("")));
    expect(await value(formula(",{0.25,0.5,0.75}"))).toBe(await value(formula(",4")));
  });

  test("no setting makes it simulate, and the Precise preset is met on a curve", async () => {
    expect(await sheetWith({ sequence: "halton", points: 64 }).value(formula(""))).toBe(await value(formula("")));
    const curved = '=QMC.AMERICAN("put",82,100,{0.5,0.04;2,0.05},0,20%,1,,"all")';
    const [precise, usual] = [await sheetWith({ tolerance: 1e-6 }).named(curved), await named(curved)];
    expect([precise.points, precise.converged]).toEqual([0, true]);
    expectAgreement(
      { value: usual.price, standardError: usual.stderr },
      { value: precise.price, error: precise.stderr },
    );
  });

  test.each([
    ['=QMC.AMERICAN("put",36,40,6%,0,QMC.HESTON(0.04,2,0.04,0.5,-0.7),1)', /vol is a Heston model/],
    [formula(",{0.5,2}"), /fixings holds 2/],
    ['=QMC.AMERICAN("put",36,40,6%,0,{0.25,0.2;1,0.1},1)', /no variance/],
  ])("%s is refused", (text, message) => expect(cells(text)).rejects.toThrow(message));
});
