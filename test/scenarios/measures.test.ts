import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mean, tabulate } from "../../src/math/arrays";
import { inverseNormal, normalDensity } from "../../src/math/normal";
import { conditionalTailExpectation, valueAtRisk } from "../../src/scenarios/tail";
import { expectNear } from "../support/agree";
import { call, cells, engine, value } from "../support/sheet";

const column = (values) => values.map((each) => [each]);
const one = async (...args) => (await call(...args))[0][0];
const hundred = column(tabulate(100, (index) => ((37 * index) % 100) + 1));

describe("tail measures", () => {
  test.each([
    [0, 50.5, 1],
    [0.07, 54, 7],
    [0.9, 95.5, 90],
    [0.98, 99.5, 98],
    [0.975, 99.2, 98],
    [0.999, 100, 100],
  ])("of 1 to 100 at %f", async (level, tailMean, boundary) => {
    expectNear(await one("CTE", hundred, level), tailMean, 1e-12);
    expectNear(await one("CTE", hundred, level, null, "tail=low"), 101 - tailMean, 1e-12);
    expect(await one("VALUEATRISK", hundred, level)).toBe(boundary);
  });

  test("the CTE is the least of x + E[(loss − x)+]/(1 − level), and the value at risk attains it", () => {
    const losses = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 1, maxLength: 40 });
    const property = fc.property(losses, fc.integer({ min: 0, max: 99 }), (values, percent) => {
      const level = percent / 100;
      const bound = (x) => x + mean(values.map((loss) => Math.max(0, loss - x))) / (1 - level);
      const least = Math.min(...values.map(bound));
      expectNear(conditionalTailExpectation(values, level).value, least, 1e-10);
      expectNear(bound(valueAtRisk(values, level).value), least, 1e-10);
    });
    fc.assert(property, { seed: 4 });
  });

  test("a range of levels spills", async () => {
    expect(await call("CTE", hundred, [[0.7, 0.9]])).toEqual([[85.5, 95.5]]);
  });

  test("batches take every so-manyth value", async () => {
    const table = Object.fromEntries(await call("CTE", [[1, 10, 2, 20, 3, 30, 4, 40]], 0.5, "all", "batches=2"));
    expect(table).toMatchObject({ value: 25, scenarios: 8, batches: 2 });
    expectNear(table.stderr, Math.hypot(3.5 - 25, 35 - 25) / Math.SQRT2, 1e-12);
  });

  test("the interval from a set's batches covers a normal tail's true CTE", async () => {
    const truth = (0.014 * Math.sqrt((1 - Math.exp(-1)) / 0.2) * normalDensity(inverseNormal(0.7))) / 0.3;
    let covered = 0;
    for (let seed = 0; seed < 100; seed++) {
      const set = { model: "vasicek", curve: 0, years: 5, stepsPerYear: 1, batches: 8 };
      const rows = await engine.scenarios(set, "short", { scenarios: 512 }, { method: { seed } });
      const { value, halfWidth } = conditionalTailExpectation(
        rows.map((row) => row[5]),
        0.7,
        { batches: 8 },
      );
      covered += Number(Math.abs(value - truth) <= halfWidth);
      expect(halfWidth).toBeLessThan(0.1 * truth);
    }
    expect(covered).toBeGreaterThanOrEqual(88);
  });

  test("the interval of a far, skewed tail holds the truth, and that of a near one is hardly wider than Student's", () => {
    let state = 1;
    const exponential = () => -Math.log((state = (state * 48271) % 2147483647) / 2147483647);
    const sets = tabulate(2000, () => tabulate(512, exponential));
    // Beyond any boundary an exponential loss has a mean excess of 1.
    const truth = 1 - Math.log(0.02);
    const far = sets.map((losses) => conditionalTailExpectation(losses, 0.98, { batches: 8 }));
    const held = far.filter(({ value, halfWidth }) => Math.abs(value - truth) <= halfWidth).length / far.length;
    expect(held).toBeGreaterThan(0.94);
    expect(held).toBeLessThan(0.97);
    // At 70% the excess has a variance of 0.51 and a third central moment of 1.314.
    const near = sets.map((losses) => conditionalTailExpectation(losses, 0.7, { batches: 8 }));
    const factor = near.reduce((total, each) => total + each.halfWidth / each.standardError, 0) / near.length;
    expect(factor).toBeCloseTo(2.3646 + (2.117 * 1.314 ** 2) / 0.51 ** 3 / 512, 2);
  });

  test("zeros at the end are empty cells, unless the values show that they are losses", async () => {
    expect(await one("CTE", column(["Loss", 1, 3, 2, 4, null, 0]), 0.5)).toBe(3.5);
    expect(await one("CTE", column([0, 6, 0, 2, 0, 0]), 0)).toBeCloseTo(8 / 6, 14);
    expect(await one("CTE", column([1, 3, 2, 0, 0]), 0, null, "scenarios=4")).toBe(1.5);
    expect(await one("CTE", column([0, 0]), 0.7)).toBe(0);
    for (const values of [
      [5, 3, 0, 0],
      [0, 6, ...Array(50).fill(null)],
    ]) {
      await expect(call("CTE", column(values), 0.5)).rejects.toThrow(/scenarios=2 to leave them out/);
    }
  });

  test("a long run of blanks is not counted just because most losses are 0", async () => {
    const losses = tabulate(1000, (index) => (index % 20 === 19 ? index : 0));
    await expect(call("CTE", column([...losses, ...Array(200).fill(null)]), 0.7)).rejects.toThrow(/scenarios=1000/);
  });

  test.each([
    ["{1;2;3},70", /Did you mean 70%/],
    ["{1;2;3},1", /below 100%/],
    ["{1,2;3,4},0.5", /one row or one column/],
    ['{1;"x";3},0.5', /Entry 2 of values/],
    ['{1;2;3},0.5,"stderr"', /no stderr without batches/],
    ['{1;2;3;4},0.9,"stderr","batches=2"', /less than one in each batch's tail/],
  ])("CTE(%s) is refused", (args, message) => expect(cells(`=QMC.CTE(${args})`)).rejects.toThrow(message));
});

describe("PRESENTVALUE", () => {
  const discounts = [
    [1, 0.5, 0.25],
    [1, 0.75, 0.5],
  ];

  test.each([
    [
      "a row a scenario",
      [
        [1, 2, 4],
        [0, 4, 0],
      ],
      discounts,
      [3, 3],
    ],
    [
      "a last scenario that pays nothing",
      [
        [1, 2, 4],
        [0, 0, 0],
      ],
      discounts,
      [3, 0],
    ],
    [
      "blank scenarios beside one row of discounts",
      [
        [1, 2, 4],
        [0, 0, 0],
        [0, 0, 0],
      ],
      [discounts[0]],
      [3, 0, 0],
    ],
    ["factors that start after time 0", [[4, 8]], [[0.5, 0.25]], [4]],
    ["factors above 1", [[0, 64, 64]], [[1, 1.015625, 1.03125]], [131]],
    ["one stream down a column", column([1, 2, 4]), discounts, [3, 4.5]],
    [
      "one row of discounts",
      [
        [1, 2, 4],
        [0, 4, 0],
      ],
      [discounts[0]],
      [3, 2],
    ],
    [
      "headings and empty cells",
      [
        ["Now", "Year 1", "Year 2", null],
        [1, "2", 4, null],
      ],
      [...discounts, [null, 0, 0]],
      [3, 4.5],
    ],
  ])("takes %s", async (_, flows, factors, expected) => {
    expect(await call("PRESENTVALUE", flows, factors)).toEqual(column(expected));
  });

  test.each([
    [
      [[0, 10, 110]],
      [
        [0, 1, 2],
        [1, 0.95, 0.9],
      ],
      /row of times/,
    ],
    [
      [[0, 10, 110]],
      [
        [0.5, 1, 1.5],
        [1, 0.95, 0.9],
      ],
      /row of times/,
    ],
    [
      [[0, 10, 110]],
      [
        [0.04, 0.05, 0.03],
        [0.04, 0.03, 0.02],
      ],
      /looks like a rate/,
    ],
    [[[0, 10, 110]], [[100, 95, 90]], /or a percentage/],
    [[[10, 110]], discounts, /time 0 first/],
    [[[1, 1, 1, 1]], discounts, /4 dates and discounts has 3/],
    [tabulate(3, () => [1, 1, 1]), discounts, /3 rows and discounts has 2/],
    [[[1, 1, 1]], [[1, null, 0.9]], /column 2 of discounts is 0 or blank/],
  ])("refuses %j", (flows, factors, message) => expect(call("PRESENTVALUE", flows, factors)).rejects.toThrow(message));

  test("a bond's mean value along the scenarios is its price", async () => {
    const set = 'QMC.SCENARIOS("hull-white",4%,"discount",1024,3,"stepsPerYear=1")';
    const price = 5 * Math.exp(-0.04) + 5 * Math.exp(-0.08) + 105 * Math.exp(-0.12);
    expectNear(await value(`=QMC.CTE(QMC.PRESENTVALUE({0,5,5,105},${set}),0)`), price, 0.005);
  });
});

describe("NEWYORK7", () => {
  const percents = async (curve, tenor, options = "") =>
    (await cells(`=QMC.NEWYORK7(${curve},${tenor},12,"${options}")`)).map((row) =>
      row.map((rate) => Math.round(1e7 * rate) / 1e5),
    );
  const flat = (percent) => `2*${Math.log1p(percent / 200)}`;

  test("the seven shapes", async () => {
    const rows = await percents(flat(12), 10);
    expect(rows.slice(0, 4)).toEqual([
      Array(13).fill(12),
      [12, 12.5, 13, 13.5, 14, 14.5, 15, 15.5, 16, 16.5, 17, 17, 17],
      [12, 13, 14, 15, 16, 17, 16, 15, 14, 13, 12, 12, 12],
      Array(13).fill(15),
    ]);
    expect(rows.slice(4)).toEqual(rows.slice(1, 4).map((row) => row.map((rate) => 24 - rate)));
  });

  test("the floors of New York's example", async () => {
    const curve = 'QMC.CURVE({"3 Mo","5 Yr","10 Yr";1.24,2.86,3.97})';
    const floors = (options) =>
      Promise.all([0.25, 5, 10].map(async (tenor) => (await percents(curve, tenor, options))[4][12]));
    expect(await floors()).toEqual([0, 1.43, 2.54]);
    expect(await floors("floor=proportionate")).toEqual([0.62, 1.43, 1.985]);
  });

  test("a floor does not lift a negative yield", async () => {
    const rows = await percents(flat(-0.5), 10);
    expect([rows[0][3], rows[6][3], rows[3][3]]).toEqual([-0.5, -0.5, 2.5]);
  });

  test("the modified falls slow down at 2.5%", async () => {
    expect((await percents(flat(4.1), 10, "modified=true")).slice(4)).toEqual([
      [4.1, 3.7, 3.3, 2.9, 2.5, 2.4, 2.3, 2.2, 2.1, 2, 1.9, 1.9, 1.9],
      [4.1, 3.3, 2.5, 2.3, 2.1, 1.9, 2.1, 2.3, 2.5, 3.3, 4.1, 4.1, 4.1],
      Array(13).fill(2.275),
    ]);
    expect((await percents(flat(6), 10, "modified=true"))[6][0]).toBe(3.5);
    expect((await percents(flat(2), 10, "modified=true"))[6][0]).toBe(1.375);
    expect((await percents(flat(4.1), 10, "modified=true; floor=parallel"))[4][12]).toBe(2.05);
  });
});
