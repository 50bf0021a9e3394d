import { expect, test } from "vitest";
import { expectAgreement, expectNear } from "../support/agree";
import { engine, named, sheetWith, value } from "../support/sheet";

const asian = (...rest) => `=QMC.ASIAN("call",100,100,5%,0,20%,1,12,${rest.map((each) => `"${each}"`)})`;
const european = {
  product: "european",
  type: "call",
  spot: 100,
  strike: 105,
  rate: 0.05,
  dividend: 0.02,
  vol: 0.2,
  years: 1,
};

test("points double until the tolerance is met, and the interval is Student's", async () => {
  const [loose, tight] = [await named(asian("all")), await named(asian("all", "tolerance=1e-8"))];
  expect(tight.points).toBeGreaterThan(loose.points);
  expect(tight.high - tight.price).toBeLessThanOrEqual(1e-6);
  expectNear((tight.high - tight.low) / 2 / tight.stderr, 2.13145, 1e-4);
  expect([loose.converged, tight.converged, tight.replicates]).toEqual([true, true, 16]);
});

test.each([
  "tolerance=1e-8",
  "smoothing=off; antithetic=on; seed=3",
  "sequence=random; replicates=5",
  "randomization=none",
  "errors=internal; tolerance=1e-7",
])("the method text of %s reproduces the cell under other settings", async (options) => {
  const first = await named(asian("all", options));
  const other = sheetWith({ seed: 9, construction: "incremental", randomization: "shift", tolerance: 1e-3 });
  expect(await other.named(asian("all", first.method))).toEqual(first);
});

test("a tolerance out of reach gives #N/A with the best estimate", async () => {
  const failure = await value(asian("price", "tolerance=1e-14")).catch((error) => error);
  expect(failure.code).toBe("#N/A");
  expect(failure.message).toMatch(/best estimate is 6\.156\d+, with standard error \d/);
  await expect(value(asian("price", "tolerance=1e-9; points=16"))).rejects.toThrow(/cannot be met with points=16/);
});

test("the default tolerance stops at its budget and says so", async () => {
  const result = await named(asian("all", "sequence=random; smoothing=off; control=off"));
  expect(result.converged).toBe(false);
  expectAgreement({ value: result.price, standardError: result.stderr }, { value: await value(asian("price")) });
});

test("points that are not randomized have no error bar, and never reach the corner", async () => {
  const plain = await named(asian("all", "randomization=none; smoothing=off; control=off; points=4096"));
  expect([plain.stderr, plain.low, plain.replicates, plain.converged]).toEqual(["#N/A", "#N/A", 1, false]);
  expectNear(plain.price, await value(asian("price")), 0.01);
  await expect(value(asian("low", "randomization=none"))).rejects.toMatchObject({ code: "#N/A" });
});

test("a formula has no error, and an explicit sequence or count simulates all the same", async () => {
  const exact = await engine.price(european);
  expect(exact).toMatchObject({ standardError: 0, points: 0, converged: true });
  const methods = [
    { sequence: "sobol" },
    { points: 1000 },
    { points: 512, smoothing: "on" },
    { points: 512, control: "on" },
  ];
  for (const method of [
    ...methods,
    ...["matousek", "digital-shift", "shift"].map((randomization) => ({ randomization, points: 512 })),
  ]) {
    const simulated = await engine.price(european, { method });
    expect(simulated.points * simulated.standardError).toBeGreaterThan(0);
    expectAgreement(simulated, exact);
  }
});

test("a count is rounded up to one that suits the points", async () => {
  expect((await named(asian("all", "points=1000"))).points).toBe(1024);
  expect((await engine.price(european, { method: { sequence: "fibonacci", points: 1000 } })).points).toBe(1597);
});

test("when no path pays, the interval still holds the price", async () => {
  const terms = { ...european, strike: 260 };
  const simulated = await engine.price(terms, { method: { points: 128 } });
  expect(simulated.value).toBe(0);
  expect(simulated.halfWidth).toBeGreaterThan((await engine.price(terms)).value);
});

test("a setting that cannot serve a cell falls back alone, but the same option in the cell is an error", async () => {
  const sheet = sheetWith({ sequence: "fibonacci", periodization: "sin3", seed: 4 });
  expect((await sheet.named(asian("all"))).method).toMatch(/sequence=sobol.*periodization=none.*seed=4/);
  expect((await sheet.named('=QMC.EUROPEAN("c",100,100,0,0,20%,1,"all")')).method).toMatch(/sequence=fibonacci.*sin3/);
  await expect(value(asian("price", "sequence=fibonacci"))).rejects.toThrow(/up to 2 dimensions, and this needs 11/);
  await expect(value(asian("price", "periodization=sin3"))).rejects.toThrow(/up to 10 dimensions/);
});

test("a cell's tolerance wins over the workbook's points", async () => {
  expect((await sheetWith({ points: 16 }).named(asian("all", "tolerance=1e-7"))).converged).toBe(true);
});

test("work and indices beyond the limits are refused at once", async () => {
  await expect(value(asian("price", "points=1e9"))).rejects.toThrow(/would take about .* seconds/);
  await expect(value(asian("price", "skip=4294967000; points=1024"))).rejects.toThrow(/has 296 points after skip/);
  expectNear(await value(asian("price", "skip=4294966272; points=1024")), await value(asian("price")), 1e-3);
});

test("a default call's Greeks get a few more rounds than its price, and the whole budget when asked", async () => {
  const weekly = { ...european, product: "asian", fixings: 52 };
  const { points } = await engine.price(weekly);
  const quick = await engine.price(weekly, { greeks: ["theta"] });
  expect(quick.points).toBeGreaterThan(points);
  expect(quick.points).toBeLessThan(20 * points);
  expect(await engine.price(weekly, { greeks: ["theta"], method: quick.method })).toEqual(quick);
  for (const method of [{ tolerance: 1e-5 }, { sequence: "sobol" }]) {
    const patient = await engine.price(weekly, { greeks: ["theta"], method });
    expect(patient.points).toBeGreaterThan(20 * points);
    expectAgreement(quick.greeks.theta[0], patient.greeks.theta[0]);
  }
});

test("a Greek that is still rough gets more points than that", async () => {
  // Theta passes through 0 near this strike.
  const terms = { ...european, product: "asian", type: "put", fixings: 52, strike: 117 };
  const { points } = await engine.price(terms);
  expect((await engine.price(terms, { greeks: ["theta"] })).points).toBeGreaterThan(20 * points);
});
