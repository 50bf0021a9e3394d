// What auto gives by recursion, against simulation on random contracts and against identities.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { productOf } from "../../src/engine/products";
import { GREEKS } from "../../src/estimate/greeks/greeks";
import { expectAgreement, expectNear } from "../support/agree";
import { between, holds } from "../support/random";
import { engine, named, sheetWith } from "../support/sheet";

const scaled = (least, most) => between(Math.log(least), Math.log(most)).map(Math.exp);
const curveAround = (level, years, tilt) => ({
  tenors: [0.3 * years, 0.7 * years, years],
  values: [level * (1 + tilt), level * (1 + tilt / 3), level],
});

/** Even dates, or uneven ones of which two lie close together and one close to today, in shares of the life. */
const schedules = fc.oneof(
  fc.integer({ min: 2, max: 40 }),
  fc
    .tuple(fc.array(between(0.05, 1), { minLength: 2, maxLength: 8 }), scaled(1e-5, 1e-2), scaled(1e-6, 1e-2))
    .map(([dates, gap, first]) => [...new Set([...dates, dates[0] * (1 - gap), first])].sort((a, b) => a - b)),
);

const options = fc
  .record({
    type: fc.constantFrom("call", "put"),
    moneyness: between(-1, 1),
    rate: between(-0.02, 0.08),
    dividend: between(0, 0.05),
    vol: scaled(0.05, 0.6),
    years: scaled(0.1, 5),
    tilt: fc.oneof(fc.constant(0), between(-0.2, 0.2)),
    schedule: schedules,
  })
  .map(({ moneyness, tilt, schedule, rate, vol, ...terms }) => ({
    ...terms,
    spot: 100,
    strike: 100 * Math.exp(moneyness * vol * Math.sqrt(terms.years)),
    rate: tilt ? curveAround(rate, terms.years, -tilt) : rate,
    vol: tilt ? curveAround(vol, terms.years, tilt) : vol,
    fixings: Array.isArray(schedule) ? schedule.map((share) => share * terms.years) : schedule,
    deviation: vol * Math.sqrt(terms.years),
  }));

const orNone = (arbitrary) => fc.option(arbitrary, { nil: "none", freq: 3 });

const contracts = {
  barrier: fc
    .tuple(
      options,
      scaled(1e-4, 2),
      orNone(scaled(0.2, 2)),
      fc.boolean(),
      fc.constantFrom("in", "expiry", "hit"),
      fc.constantFrom(0, 1, 5),
    )
    .map(([{ deviation, ...terms }, near, far, isDown, kind, rebate]) => {
      const level = (distance, side) => (distance === "none" ? "none" : 100 * Math.exp(side * distance * deviation));
      const [lower, upper] = isDown ? [level(near, -1), level(far, 1)] : [level(far, -1), level(near, 1)];
      return {
        ...terms,
        product: "barrier",
        lower,
        upper,
        rebate,
        ...(kind === "in" ? { knock: "in" } : { knock: "out", rebateAt: kind }),
      };
    }),
  lookback: fc
    .tuple(options, fc.constantFrom("fixed", "floating"), between(-0.5, 0.5))
    .map(([{ deviation, ...terms }, strikeType, past]) => ({
      ...terms,
      product: "lookback",
      strikeType,
      pastExtreme: 100 * Math.exp(past * deviation),
    })),
  cliquet: fc
    .tuple(
      options,
      fc.integer({ min: 2, max: 24 }),
      scaled(1e-3, 1),
      orNone(between(-0.1, 0)),
      orNone(scaled(0.002, 0.2)),
      orNone(between(0.05, 0.5)),
      fc.constantFrom("simple", "compound"),
    )
    .map(([{ rate, dividend, vol, years }, periods, stub, localFloor, localCap, globalCap, compounding]) => ({
      product: "cliquet",
      ...{ rate, dividend, vol, years, localFloor, localCap, globalCap, compounding },
      // A contract in force has only part of its first period left.
      fixings: Array.from({ length: periods }, (_, period) => (years * (period + stub)) / (periods - 1 + stub)),
      globalFloor: 0.001,
    })),
};

test.each(Object.keys(contracts))(
  "a random %s by recursion lies in the simulation's interval",
  { timeout: 120_000 },
  async (name) => {
    let [recursions, outside] = [0, 0];
    await holds(
      fc.asyncProperty(contracts[name], async (contract) => {
        const found = await engine.price(contract);
        if (found.points > 0) return;
        const simulated = await engine.price(contract, { method: { points: 1024, seed: ++recursions } });
        expectAgreement(found, simulated);
        outside += Number(Math.abs(found.value - simulated.value) > simulated.halfWidth + found.halfWidth);
        const { meshes } = productOf(contract).value(contract);
        if (found.standardError > 0) expectNear(found.value, meshes.value(2), found.halfWidth);
        expect(found.standardError).toBeLessThan(1e-7 * productOf(contract).scale(contract));
      }),
      60,
    );
    expect(recursions).toBeGreaterThanOrEqual(55);
    // One in twenty is due to lie outside, and more than 8 of 60 would come once in 350 times.
    expect(outside).toBeLessThanOrEqual(8);
  },
);

const market = { type: "call", spot: 100, strike: 100, rate: 0.05, dividend: 0.02, vol: 0.25, years: 1 };
const daily = { ...market, product: "barrier", fixings: 252, knock: "out", lower: 90 };

describe("identities", () => {
  test.each([
    ["call", 12],
    ["put", 52],
    ["call", 500],
  ])("a lookback %s on %i dates has the value of Spitzer's identity", (type, fixings) => {
    const contract = { ...market, product: "lookback", type, fixings };
    const { exact, meshes } = productOf(contract).value(contract);
    expectNear(meshes.value(1), exact, 1e-9);
  });

  test("a lookback is the integral, over the barrier, of the chance of touching it", async () => {
    const terms = { ...market, fixings: [0.1, 0.15, 0.6, 1] };
    const levels = Array.from({ length: 1201 }, (_, at) => 105 + at / 2);
    const touches = await engine.priceAll(
      levels.map((upper) => ({
        ...terms,
        product: "barrier",
        knock: "out",
        strike: 1e9,
        type: "call",
        upper,
        rebate: 1,
      })),
    );
    const simpson = touches.reduce(
      (total, { value }, at) => total + (value * (at % 1200 ? 2 + 2 * (at % 2) : 1)) / 6,
      0,
    );
    expectNear((await engine.price({ ...terms, product: "lookback", strike: 105 })).value, simpson, 1e-6);
  });

  test("compounded returns with no local bounds are one European option", async () => {
    const cliquet = {
      ...market,
      product: "cliquet",
      fixings: 9,
      localFloor: "none",
      globalFloor: 0.05,
      compounding: "compound",
    };
    const call = await engine.price({ ...market, product: "european", strike: 105 });
    expectNear((await engine.price(cliquet)).value, call.value / 100 + 0.05 * Math.exp(-0.05), 1e-11);
  });

  test("a daily barrier's Greeks meet the Black-Scholes equation", async () => {
    const { value, greeks, converged } = await engine.price(daily, { greeks: GREEKS });
    const [delta, gamma, theta] = ["delta", "gamma", "theta"].map((greek) => greeks[greek][0].value);
    expectNear(theta + 0.03 * 100 * delta + (0.25 ** 2 * 100 ** 2 * gamma) / 2, 0.05 * value, 2e-5);
    expect(converged).toBe(true);
    expect(greeks.gamma[0].standardError).toBeLessThan(1e-6);
  });
});

describe("what auto does", () => {
  test.each([{ sequence: "sobol" }, { points: 256 }])("%j still simulates", async (method) => {
    expect((await engine.price({ ...daily, fixings: 12 }, { method })).points).toBeGreaterThan(0);
  });

  test.each([
    ["a period with no variance", { vol: { tenors: [0.25, 1], values: [0.2, 0.1] } }],
    ["next to no volatility", { vol: 1e-15 }],
  ])("%s is simulated", async (_, terms) => {
    const contract = { ...daily, fixings: 12, ...terms };
    const found = await engine.price(contract);
    expect(found.points).toBeGreaterThan(0);
    expectAgreement(found, await engine.price(contract, { method: { points: 4096, smoothing: "off" } }));
  });

  test("the method's text gives the same digits under other settings", async () => {
    const formula = (options) => `=QMC.BARRIER("call",100,100,5%,2%,25%,1,52,"out",90,0,"all","${options}")`;
    const first = await named(formula("tolerance=1e-10"));
    expect(first.method).toBe("sequence=auto; points=auto; tolerance=1e-10");
    expect(await sheetWith({ points: 64, tolerance: 1e-3 }).named(formula(first.method))).toEqual(first);
  });

  test("a tolerance finer than rounding is refused, with the best estimate", async () => {
    await expect(engine.price({ ...daily, fixings: 12 }, { method: { tolerance: 1e-14 } })).rejects.toThrow(
      /cannot be met.*9\.565/,
    );
  });
});
