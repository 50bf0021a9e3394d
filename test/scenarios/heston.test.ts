// Heston equity in a scenario set, against the model's exact moments and prices.
import { describe, expect, test } from "vitest";
import { createEngine } from "../../src/engine/engine";
import { inlineSpawn } from "../../src/engine/inline-worker";
import { plainKernels } from "../../src/kernels/plain";
import { mean, tabulate } from "../../src/math/arrays";
import { normalDensity } from "../../src/math/normal";
import { standardError } from "../../src/math/statistics";
import { hestonText } from "../../src/models/heston/parameters";
import { vanillaLaw } from "../../src/models/heston/vanilla";
import { RATE_MODELS } from "../../src/models/rates/table";
import { expectAgreement, expectNear } from "../support/agree";
import { MILD, STEEP } from "../support/heston";
import { cells, engine } from "../support/sheet";

const BATCHES = 32;
const heston = (equityVol, terms = {}) => ({
  model: "flat",
  curve: 0.04,
  years: 5,
  stepsPerYear: 1,
  equity: "heston",
  equityVol,
  ...terms,
});

/** Gives the mean of any function of a scenario's series, with its error from the batches. */
async function sampled(set, series, scenarios = 16_384) {
  const tables = await Promise.all(
    series.map((each) => engine.scenarios({ ...set, batches: BATCHES }, each, { scenarios })),
  );
  return (value) => {
    const means = tabulate(BATCHES, (batch) =>
      mean(tabulate(scenarios / BATCHES, (at) => value(...tables.map((rows) => rows[at * BATCHES + batch])))),
    );
    return { value: mean(means), standardError: standardError(means) };
  };
}

describe.each([
  ["mild", MILD],
  ["steep", STEEP],
])("the %s model", (_, model) => {
  test.each([
    [1, 5],
    [5, 2],
    [52, 0.25],
  ])("with %i steps a year has its exact moments and prices", async (stepsPerYear, years) => {
    const meanOf = await sampled(heston(model, { stepsPerYear, years, dividend: 0.015 }), ["equity", "vol"]);
    const { variance, meanReversion, longVariance, volOfVol } = model;
    for (const date of [1, stepsPerYear * years]) {
      const time = date / stepsPerYear;
      const left = Math.exp(-meanReversion * time);
      const expected = longVariance + (variance - longVariance) * left;
      const spread = (volOfVol ** 2 / meanReversion) * (1 - left) * (variance * left + (longVariance * (1 - left)) / 2);
      expectAgreement(
        meanOf((_, vols) => vols[date] ** 2),
        { value: expected },
      );
      expectAgreement(
        meanOf((_, vols) => (vols[date] ** 2 - expected) ** 2),
        { value: spread },
      );

      const [law, forward] = [vanillaLaw(model, time), Math.exp(0.025 * time)];
      expectAgreement(
        meanOf((index) => index[date]),
        { value: forward },
      );
      for (const deviations of [-2, -1, 0, 0.5, 1]) {
        const [sign, strike] = [deviations > 0 ? 1 : -1, Math.exp(deviations * law.deviation)];
        const price = meanOf((index) => Math.max(0, sign * (index[date] / forward - strike)));
        expectAgreement(price, { value: law.option(sign, strike) });
      }
    }
  });
});

test("under Hull-White a fixed strike has the price of Heston's model with independent normal rates", async () => {
  const [years, rateVol, reversion] = [10, 0.02, 0.1];
  const meanOf = await sampled(heston(MILD, { model: "hull-white", years, rateVol }), ["equity", "discount"]);
  expectAgreement(
    meanOf((index, discount) => index[years] * discount[years]),
    { value: 1 },
  );

  const decayed = (speed) => (1 - Math.exp(-speed * years)) / speed;
  const deviation = (rateVol / reversion) * Math.sqrt(years - 2 * decayed(reversion) + decayed(2 * reversion));
  const law = vanillaLaw(MILD, years);
  for (const strike of [1, 1.5, 2]) {
    let value = 0;
    for (let normal = -7; normal <= 7; normal += 0.25) {
      const discount = Math.exp(-0.04 * years + deviation * normal - deviation ** 2 / 2);
      value += 0.25 * normalDensity(normal) * law.option(-1, strike * discount);
    }
    expectAgreement(
      meanOf((index, discount) => discount[years] * Math.max(0, strike - index[years])),
      { value },
    );
  }
});

/** Quick mean reversion would weight the shocks within a sub-step, and give another path of the same law. */
const still = (volOfVol, correlation) => ({
  variance: 0.04,
  meanReversion: 1e-6,
  longVariance: 0.04,
  volOfVol,
  correlation,
});

test.each([
  ["hull-white", still(1e-7, -0.75), 0],
  ["hull-white", still(0, 1), 0],
  ["cir", still(1e-7, 0), 0.6],
  ["bdt-tree", still(0, 0), -0.6],
])("under %s, a still variance gives lognormal equity's paths (%#)", async (model, equityVol, equityCorrelation) => {
  const set = heston(equityVol, { model, stepsPerYear: 4, equityCorrelation, dividend: 0.02, equityPremium: 0.03 });
  const logarithms = async (each) => (await engine.scenarios(each, "equity", { scenarios: 16 })).flat().map(Math.log);
  const expected = await logarithms({ ...set, equity: "lognormal", equityVol: 0.2 });
  (await logarithms(set)).forEach((value, at) => expectNear(value, expected[at], 1e-5));
});

test.each(["hull-white", "hull-white-tree"])("under %s, equityCorrelation leaves the model whole", async (model) => {
  const set = (equityVol) => heston(equityVol, { model, years: 1, equityCorrelation: 0.6 });
  const series = ["equity", "discount", "short", "vol"];
  const meanOf = await sampled(set(STEEP), series);
  const put = meanOf((index, discount) => Math.max(0, 1 - index[1] * discount[1]));
  expectAgreement(put, { value: vanillaLaw(STEEP, 1).option(-1, 1) });
  const rate = meanOf((_, __, short) => short[1]).value;
  expectAgreement(
    meanOf((_, __, short, vols) => (short[1] - rate) * vols[1]),
    { value: 0 },
  );

  // With a still variance the index moves with rates as lognormal equity does, whatever the model's own correlation.
  const covariance = async (each) =>
    (await sampled(each, series.slice(0, 3), 4096))(
      (index, discount, short) => Math.log(index[1] * discount[1]) * (short[1] - rate),
    );
  expectAgreement(await covariance(set(still(0, -0.75))), await covariance({ ...set(0.2), equity: "lognormal" }));
});

test.each(RATE_MODELS)("%s: the checks pass, and reprice options on the set's own scenarios", async (model) => {
  const set = heston(STEEP, { model, years: 2, dividend: 0.015, equityCorrelation: -0.3 });
  const tests = await engine.checkScenarios(set, { scenarios: 512 });
  expect(tests.filter(({ pass }) => !pass)).toEqual([]);
  const options = tests.filter(({ test, years }) => years === 2 && /struck/.test(test));
  const forward = model === "flat" ? "the forward" : "the path's forward";
  expect(options.map(({ test }) => test)).toEqual(
    ["Put struck at 70%", "Put struck at 100%", "Call struck at 120%"].map((option) => `${option} of ${forward}`),
  );
  const [index, discount] = await Promise.all(
    ["equity", "discount"].map((series) => engine.scenarios(set, series, { scenarios: 512 })),
  );
  const payoffs = index.map((row, at) => Math.max(0, 0.7 * Math.exp(-0.03) - row[2] * discount[at][2]));
  expectNear(options[0].result, mean(payoffs), 1e-14);
});

test("under certain rates the checks' targets are QMC.EUROPEAN's prices", async () => {
  const text = hestonText(MILD);
  const rows = await cells(`=QMC.SCENARIOCHECK("flat",4%,256,1,"equity=heston; equityVol=${text}; dividend=1.5%")`);
  const [, , target] = rows.find(([name]) => name === "Put struck at 100% of the forward");
  const [[price]] = await cells(`=QMC.EUROPEAN("put",1,${Math.exp(0.025)},4%,1.5%,"${text}",1)`);
  expectNear(target, price, 1e-9);
});

test.each([
  { variance: 0, longVariance: 0 },
  { variance: 0 },
  { meanReversion: 0 },
  { meanReversion: 100, volOfVol: 10 },
  { volOfVol: 0 },
  { correlation: -1 },
])("the checks pass at the edge %j", async (edge) => {
  const tests = await engine.checkScenarios(heston({ ...MILD, ...edge }, { years: 1 }), { scenarios: 1024 });
  expect(tests.filter(({ pass }) => !pass)).toEqual([]);
});

test("with a premium the set is real-world, and gets the calibration table in place of prices", async () => {
  const tests = await engine.checkScenarios(heston(MILD, { years: 1, equityPremium: 0.05 }), { scenarios: 64 });
  expect(tests.map(({ test }) => test.split(",")[0])).toEqual(tabulate(6, () => "Wealth ratio"));
});

describe("scenario k is one path", () => {
  const set = heston(STEEP, { model: "hull-white", years: 2, stepsPerYear: 12, batches: 3, equityCorrelation: 0.2 });
  const rows = (terms, series, window = { scenarios: 4 }, method = {}, on = engine) =>
    on.scenarios({ ...set, ...terms }, series, window, { method });

  test.each([{}, { sequence: "random" }, { sequence: "halton", skip: 70 }, { construction: "incremental" }])(
    "whatever the window, the term, the workers and the other series, with %j",
    async (method) => {
      const several = createEngine({ workers: 3, spawn: inlineSpawn() });
      const parts = [[], [], []];
      const window = { first: 380, scenarios: 20 };
      for await (const { values } of several.streamScenarios(set, ["vol", 5, "equity"], window, { method })) {
        values.forEach((each, index) => parts[index].push(...each));
      }
      several.close();
      const whole = async (series, terms = {}) =>
        (await rows({ years: 3, ...terms }, series, { scenarios: 399 }, method))
          .slice(379)
          .flatMap((row) => row.slice(0, 25));
      const rates = await whole(5, { equity: "none", equityVol: undefined });
      expect(parts).toEqual([await whole("vol"), rates, await whole("equity")]);
    },
  );

  test.each(["equity", "vol"])("whose %s by year is that of its year-ends, on either kernels", async (series) => {
    const twin = createEngine({ workers: 1, spawn: inlineSpawn(async () => plainKernels) });
    const monthly = await rows({}, series);
    const yearly = await rows({ stepsPerYear: 1 }, series, undefined, undefined, twin);
    yearly.forEach((row, at) => row.forEach((value, year) => expectNear(value, monthly[at][12 * year], 1e-9)));
  });

  test("and a bumped parameter meets the same shocks", async () => {
    const bumped = async (volOfVol) => (await rows({ equityVol: { ...MILD, volOfVol } }, "equity")).flat();
    const base = await bumped(0.6);
    (await bumped(0.6001)).forEach((value, at) => expectNear(value, base[at], 1e-3));
  });

  // Not a test of correctness: a saved workbook or record must give the same scenarios in every later version.
  test("which stays as it was released", async () => {
    const ends = [];
    for (const equityVol of [MILD, STEEP, { ...STEEP, volOfVol: 2 }]) {
      for (const series of ["equity", "vol"]) {
        const [row] = await rows({ equityVol }, series, { first: 7, scenarios: 1 });
        ends.push(row[23].toFixed(8));
      }
    }
    expect(ends.join(" ")).toMatchInlineSnapshot(`"1.23429470 0.07008978 1.16758897 0.01953511 1.15617179 0.00040371"`);
  });
});

describe("the series vol", () => {
  const vols = (terms) => engine.scenarios(heston(undefined, { years: 3, ...terms }), "vol", { scenarios: 64 });

  test("starts at the root of Heston's variance", async () => {
    expect((await vols({ equityVol: MILD })).map(([first]) => first)).toEqual(tabulate(64, () => Math.sqrt(0.03)));
  });

  test("is lognormal equity's forward volatility over the coming step", async () => {
    expect((await vols({ equity: "lognormal" }))[5]).toEqual([0.16, 0.16, 0.16, 0.16]);
    const [row] = await vols({ equity: "lognormal", equityVol: { tenors: [1, 2], values: [0.1, 0.2] } });
    [0.1, Math.sqrt(0.07), 0.2, 0.2].forEach((vol, date) => expectNear(row[date], vol, 1e-14));
  });

  test("is the volatility that slv's month just ended had", async () => {
    const meanOf = await sampled(
      heston(undefined, { equity: "slv", years: 1, stepsPerYear: 12 }),
      ["growth", "vol"],
      4096,
    );
    expectNear(meanOf((_, row) => row[0]).value, 0.1476, 1e-14);
    // The month's normal is recovered from its return, which only the right volatility does.
    const square = meanOf((growth, row) => {
      const vol = row[12];
      return (12 * (Math.log(growth[12]) - (0.055 + 0.56 * vol - 0.9 * vol * vol) / 12) ** 2) / vol ** 2;
    });
    expectAgreement(square, { value: 1 });
  });
});

const MODEL = "QMC.HESTON(0.03,2,0.045,0.6,-0.75)";
const SURFACE = '{"surface",0.9,1,1.1;1,0.22,0.2,0.19;2,0.22,0.2,0.19}';

test("a cell takes the model as a pair or within an options text", async () => {
  const expected = await engine.scenarios(heston(MILD, { years: 1, stepsPerYear: 12 }), "vol", { scenarios: 2 });
  for (const options of [`"equity=heston","equityVol",${MODEL}`, `"equityVol=${hestonText(MILD)}; equity=heston"`]) {
    expect(await cells(`=QMC.SCENARIOS("flat",4%,"vol",2,1,${options})`)).toEqual(expected);
  }
});

test.each([
  ['"equity=heston"', /must be a Heston model.*QMC\.HESTON.*QMC\.CALIBRATE/],
  ['"equity=heston; equityVol=20%"', /must be a Heston model/],
  [`"equity=lognormal","equityVol",${MODEL}`, /equity is lognormal\. Use equity=heston/],
  [`"equity=slv","equityVol",${MODEL}`, /equity is slv\. Use equity=heston/],
  [`"equityVol",${MODEL}`, /equity is none\. Use equity=heston/],
  [`"equity=heston","equityVol",${SURFACE}`, /is a surface.*QMC\.CALIBRATE\("heston"/],
  [`"equity=lognormal","equityVol",${SURFACE}`, /is a surface.*QMC\.CALIBRATE\("heston"/],
  [`"equity=heston; equityCorrelation=-0.7","equityVol",${MODEL}`, /impossible.*within ±0\.6614/],
  ['"equity=rsln"', /rsln does not give it\. Use equity=lognormal, slv or heston/],
  ['"equity=none"', /no equity\. Add equity=lognormal, slv or heston/],
])("vol with %s is refused", (options, message) =>
  expect(cells(`=QMC.SCENARIOS("hull-white",4%,"vol",4,1,${options})`)).rejects.toThrow(message),
);

test.each([
  [{ ...MILD, volOfVol: -1 }, /volOfVol of equityVol/],
  [{ variance: 0.04 }, /meanReversion of equityVol/],
  [{ strikes: [1], tenors: [1], vols: [[0.2]] }, /is a surface/],
])("the library refuses %j", (equityVol, message) =>
  expect(engine.scenarios(heston(equityVol), "equity", { scenarios: 1 })).rejects.toThrow(message),
);
