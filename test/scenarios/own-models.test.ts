// The functions for those who have paths or a model of their own.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DESIGNS } from "../../src/annuities/terms";
import { pathCredits, pickScenarios, scenarioReserves } from "../../src/index";
import { tabulate } from "../../src/math/arrays";
import { cells, value } from "../support/sheet";

const near = (rows) => rows.map((row) => row.map((each) => expect.closeTo(each, 12)));

describe("credits", () => {
  // Up 2 a month from 100 to 124, then down 1 a month to 112.
  const path = tabulate(25, (month) => (month <= 12 ? 100 + 2 * month : 136 - month));
  const fall = 112 / 124 - 1;

  test.each([
    [{ design: "point-to-point", participation: 0.5, spread: 0.01 }, [0.05]],
    [{ design: "annual-reset", cap: 0.08, floor: -0.05 }, [0.08, -0.05]],
    [{ design: "annual-reset", buffer: 0.05 }, [0.24, fall + 0.05]],
    [{ design: "annual-reset", reset: 0.5, cap: 0.1, floor: 0.01 }, [0.1, 0.1, 0.01, 0.01]],
    [{ design: "monthly-average", floor: "none" }, [0.13, 117.5 / 124 - 1]],
    [{ design: "monthly-sum", cap: 0.01 }, [0.12, 0]],
    [{ design: "high-water" }, [0.24]],
    [{ design: "asian-end", months: 3 }, [0.13]],
    [{ design: "trigger", cap: 0.06 }, [0.06, 0]],
    [{ design: "dual-directional", cap: 0.2, buffer: 0.1 }, [0.2, -fall]],
    [{ design: "fixed", fixedRate: 0.03, reset: 2 }, [0.0609]],
  ])("%j by its definition", (terms, expected) => expect(pathCredits(terms, [path])).toEqual(near([expected])));

  test.each(DESIGNS)("%s along the forward compounds to QMC.EIA's contract without volatility", async (design) => {
    const own =
      { fixed: "fixedRate=3%", "dual-directional": "buffer=10%", "annual-reset": "renewalCap=2%" }[design] ??
      "spread=0";
    const levels = tabulate(37, (month) => 50 * Math.exp((0.05 * month) / 12));
    const [credits] = await cells(`=QMC.CREDITS("${design}",{${levels}},90%,20%,0,"${own}")`);
    const contract = await value(`=QMC.EIA("${design}",3,5%,0,0,90%,20%,0,"contract","${own}")`);
    expect(credits.reduce((account, credit) => account * (1 + credit), Math.exp(-0.15))).toBeCloseTo(contract, 10);
  });

  test("renewal caps go by policy year", async () => {
    const formula = '=QMC.CREDITS("annual-reset",{1,2,4,8},1,8%,0,"stepsPerYear=1","renewalCap",{0.08;0.05;0.04})';
    expect(await cells(formula)).toEqual([[0.08, 0.05, 0.04]]);
  });

  test("a header gives the steps, and levels that lack a fixing are refused", async () => {
    const levels = '{"scenario","Year 0","Year 1",0;1,100,103,0;2,100,120,0}';
    expect(await cells(`=QMC.CREDITS("annual-reset",${levels},1,8%)`)).toEqual(near([[0.03], [0.08]]));
    await expect(cells(`=QMC.CREDITS("monthly-sum",${levels})`)).rejects.toThrow(/12 times a year/);
    await expect(cells('=QMC.CREDITS("annual-reset",{100,110,120})')).rejects.toThrow(/check stepsPerYear/);
    await expect(cells('=QMC.CREDITS("point-to-point",{100,0,120})')).rejects.toThrow(/entry 2 of levels is 0/);
  });
});

describe("GPVAD", () => {
  test("is the least start that never runs out, whatever the assets started with", () => {
    const year = fc.record({ rate: fc.integer({ min: -2, max: 12 }), paid: fc.integer({ min: -50, max: 100 }) });
    fc.assert(
      fc.property(fc.array(year, { minLength: 1 }), fc.nat(500), (years, start) => {
        const rolled = (held) => [held, ...years.map(({ rate, paid }) => (held = held * (1 + rate / 100) - paid))];
        const [reserve] = scenarioReserves([rolled(start)], [years.map(({ rate }) => rate / 100)]);
        expect(Math.min(...rolled(reserve))).toBeCloseTo(0, 8);
      }),
      { seed: 3 },
    );
  });

  test.each([
    ["{10,-11,0,0;10,5,-24.2,0},{0.1,0.1,0}", [20, 30]],
    ['{"scenario",0,1,2;1,10,-11,0;2,10,5,-24.2},10%', [20, 30]],
    ["{10,-11;10,-12},{0.1;0.2}", [20, 20]],
    ["{10;5;-11},{0.1,0}", [20]],
    ["{10,5,0},{0.1,0.1}", [10]],
  ])("reads %s", async (ranges, expected) => {
    expect(await cells(`=QMC.GPVAD(${ranges})`)).toEqual(near(expected.map((each) => [each])));
  });

  test("refuses rates of another shape or unit", async () => {
    await expect(cells("=QMC.GPVAD({10,5,1,0},{0.1,0.1,0.1,0})")).rejects.toThrow(/one column fewer/);
    await expect(cells("=QMC.GPVAD({10,5,1},{3,4})")).rejects.toThrow(/within ±50%/);
  });
});

describe("a subset", () => {
  test("takes the middle of each stratum", async () => {
    const flat = [3, 9, 1, 5, 7, 2, 8, 4, 6].map((rate) => Array(4).fill(rate / 100));
    expect(pickScenarios(flat, 3)).toEqual([7, 4, 6]);
    // The sums of 1/W² are 4.25, 2 and 1.25.
    const paths = '{"scenario",0,1,2;11,2,1,4;12,1,1,1;13,5,5,10}';
    expect(await cells(`=QMC.SCENARIOPICK(${paths},3,"measure=equity")`)).toEqual([[13], [12], [11]]);
    await expect(cells(`=QMC.SCENARIOPICK(${paths},1)`)).rejects.toThrow(/measure=rates/);
    expect(() => pickScenarios(flat, 10)).toThrow(/from 1 to 9/);
  });

  test("weighs early yields most, and equity for 180 months only", () => {
    expect(
      pickScenarios(
        [
          [0.01, 0.09, 0.5],
          [0.09, 0.01, 0],
        ],
        2,
      ),
    ).toEqual([2, 1]);
    const fallingAt = (fall, level) => tabulate(200, (month) => (month === fall ? level : 1));
    expect(pickScenarios([fallingAt(180, 0.9), fallingAt(181, 0.1)], 2, { measure: "equity" })).toEqual([2, 1]);
  });
});
