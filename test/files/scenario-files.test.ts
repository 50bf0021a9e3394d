// Made-up files in the layouts of others. test/cli/scenario-round-trip.test.ts has our own.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { xlsxChunks } from "../../files/result-files";
import { openScenarioFiles } from "../../files/scenarios/open";
import { blobSource } from "../../files/source";
import { FUND_FORMS } from "../../functions/reading/fund-form";
import { tabulate } from "../../src/math/arrays";

const sourcesOf = (files) => Object.entries(files).map(([name, text]) => blobSource(new File([text], name)));
const csv = (rows, separator = ",") => rows.map((row) => `${row.join(separator)}\n`).join("");

async function read(files, request = {}) {
  const opened = await openScenarioFiles(sourcesOf(files), { years: 1, ...request });
  const all = [];
  for await (const each of opened.scenarios())
    all.push(Object.fromEntries(Object.entries(each).map(([role, values]) => [role, [...values]])));
  return { ...opened, all, text: opened.reading.join(" ") };
}

const HEADER = [
  "Scen",
  "TIME",
  "US Treasury 5 Year Yield - Spot",
  "US Treasury 3 Month Yield - Coupon",
  "US Treasury 5 Year Yield - Coupon",
  "Tiny Cap Price ",
  "Tiny Cap Income",
  "Huge Cap Price",
];
const goesRows = () => [
  HEADER,
  ...tabulate(3 * 25, (row) => {
    const [scenario, month] = [1 + Math.floor(row / 25), row % 25];
    return [scenario, month, 0.09, scenario / 100, (40 + month) / 1000, month && (month % 2 ? 0.25 : -0.2), 0.002, 0];
  }),
];
const goes = (rows, request = {}) => read({ "set.csv": csv(rows) }, { fund: "tiny cap", ...request });

describe("a row for each scenario and month", () => {
  test("gives coupon yields and the price's levels, cut to the years and scenarios asked for", async () => {
    const { all, text, fraction } = await goes(goesRows(), { first: 2, scenarios: 1 });
    expect(all).toEqual([
      {
        index: tabulate(13, (month) => expect.closeTo(month % 2 ? 1.25 : 1, 12)),
        yields: tabulate(13, (month) => (40 + month) / 1000),
        shorts: Array(13).fill(0.02),
      },
    ]);
    expect(text).toMatch(/not used: US Treasury 5 Year Yield - Spot, Tiny Cap Income, Huge Cap Price\./);
    expect(fraction()).toBe(1);
  });

  test("asks for the fund, and takes neither income nor spot yields", async () => {
    const remedy = (option, choices) => `give --${option} ${choices}`;
    await expect(goes(goesRows(), { fund: undefined, remedy })).rejects.toThrow(
      'Give --fund "Tiny Cap", "Huge Cap" or none.',
    );
    await expect(goes(goesRows(), { fund: "Tiny Cap Income" })).rejects.toThrow(/never its income/);
    await expect(goes(goesRows().map((row) => row.filter((_, at) => at !== 4)))).rejects.toThrow(/holds zero yields/);
  });

  test.each([
    ["a missing month", (rows) => rows.splice(30, 1), /Line 31 of set.csv has TIME 5 where scenario 2 needs 4/],
    ["a missing scenario", (rows) => rows.splice(26, 25), /Line 27 of set.csv has scenario 3 after 1/],
    ["a cut end", (rows) => rows.pop(), /Line 75 of set.csv ends scenario 3 at TIME 23/],
    ["a ragged line", (rows) => rows[3].pop(), /Line 4 of set.csv has 7 cells/],
    ["an empty cell", (rows) => (rows[3][4] = ""), /Line 4 of set.csv, column 5, is empty/],
    [
      "text below empty lines",
      (rows) => ((rows[3][4] = "0x1"), rows.splice(1, 0, [], [])),
      /Line 6 of set.csv, column 5, is "0x1"/,
    ],
    ["a wild yield", (rows) => (rows[3][4] = 4.2), /decimals or in percent/],
  ])("refuses %s", async (_, spoil, message) => {
    const rows = goesRows();
    spoil(rows);
    await expect(goes(rows)).rejects.toThrow(message);
  });

  test("a column of remarks is no second fund", async () => {
    const rows = goesRows().map((row, at) => [...row.slice(0, -1), at ? "checked" : "Remarks"]);
    expect((await goes(rows, { fund: undefined })).text).toMatch(/"Tiny Cap Price" in set.csv is the index.*Remarks/);
  });

  test("refuses too few scenarios or years, and stops when told", async () => {
    await expect(goes(goesRows(), { first: 2, scenarios: 3 })).rejects.toThrow(/scenarios 1 to 3, and 2 to 4/);
    await expect(goes(goesRows(), { years: 3 })).rejects.toThrow(/25 dates, and 3 years need 37/);
    await expect((await goes(goesRows())).scenarios(AbortSignal.abort()).next()).rejects.toThrow(/abort/i);
  });
});

describe("a file a series", () => {
  const yearly = { years: 2, stepsPerYear: 1 };
  const FILES = { "UST_5y.csv": "4,4.5,5\n4,3.5,3\n", "UST_10y.csv": "5,5,5\n5,5,5\n", "US.csv": "1,1.5,2\n1,0.5,1\n" };

  test("asks what a few numbers cannot tell", async () => {
    await expect(read(FILES, { years: 2 })).rejects.toThrow(/Give stepsPerYear as 12 or 1/);
    await expect(read(FILES, yearly)).rejects.toThrow(/Give fundHolds as levels, factors or returns/);
    await expect(read({ "UST_5y.csv": "0.4,0.5,0.6" }, yearly)).rejects.toThrow(/Give yieldUnits/);
    await expect(read({ "yield_5y.csv": "0.04,0.05,0.06" }, yearly)).rejects.toThrow(/record.json.*name it par_5y/);
    await expect(read(FILES, { ...yearly, fundHolds: "returns" })).rejects.toThrow(/returns start with 0/);
    const { all, text, used } = await read({ ...FILES, "notes.pdf": "" }, { ...yearly, fundHolds: "factors" });
    expect(all[0]).toEqual({ index: [1, 1.5, 3], yields: [0.04, 0.045, 0.05] });
    expect(text).toMatch(/Nothing .* three-month yield.*not used: UST_10y.csv, notes.pdf/);
    expect(used.map(({ name }) => name)).toEqual(["UST_5y.csv", "US.csv"]);
  });

  test("doubts a set with no three-month yield, or with no common start", async () => {
    const doubts = async (files) =>
      (await read(files, { ...yearly, fundHolds: "levels" })).reading.filter((line) => line.includes("Check that"));
    const whole = { ...FILES, "UST_3m.csv": "3,4,5\n3,2,1\n" };
    expect(await doubts(whole)).toEqual([]);
    expect(await doubts({ ...FILES, "UST_3m (1).csv": whole["UST_3m.csv"] })).toEqual([
      expect.stringMatching(/five-year yield stands for it/),
    ]);
    expect(await doubts({ ...whole, "UST_5y.csv": "4.1,4.5,5\n3.9,3.5,3\n" })).toEqual([
      expect.stringMatching(/UST_5y.csv start from different values/),
    ]);
  });

  test("refuses files that are ragged, or differ in their scenarios", async () => {
    const request = { ...yearly, fundHolds: "levels" };
    await expect(read({ ...FILES, "US.csv": "1,2,3\n" }, request)).rejects.toThrow(
      /Line 2 of UST_5y.csv has scenario 2, where US.csv has ended/,
    );
    await expect(read({ "US.csv": "1,2,3\n\n1,2\n" }, request)).rejects.toThrow(/Line 3 of US.csv has 2 cells/);
    await expect(read({ "US.csv": "NaN,2,3\n1,2,3\n" }, request)).rejects.toThrow(
      /Line 1 of US.csv, column 1, is "NaN"/,
    );
    await expect(read({ "US.csv": "Scenario,0,1,3\n1,1,2,3\n" }, request)).rejects.toThrow(/"3" out of step/);
  });

  test("reads a title, semicolons, decimal commas, percent signs and workbooks", async () => {
    const saved = Buffer.from("\ufeffRates\r\nScenario;Year 0;Year 1\r\n1;4,5%;4,125\r\n", "utf16le");
    expect((await read({ "par_5y.csv": saved }, { yieldUnits: "percent" })).all).toEqual([
      { yields: [0.045, 0.04125] },
    ]);
    const parts = [];
    for await (const part of xlsxChunks([[[100, 110, 99]]])) parts.push(part);
    expect((await read({ "index.xlsx": new Blob(parts) }, yearly)).all).toEqual([{ index: [100, 110, 99] }]);
  });

  test("a random fund in any form gives its own levels, or a question, and never others", async () => {
    let answered = 0;
    const seeds = fc.integer({ min: 1, max: 2 ** 30 });
    await fc.assert(
      fc.asyncProperty(
        seeds,
        fc.constantFrom(...FUND_FORMS),
        fc.constantFrom(2, 12, 240),
        async (seed, form, months) => {
          const draw = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
          const growths = tabulate(12, () =>
            tabulate(12 * Math.ceil(months / 12) + 1, (month) => (month ? 0.925 + 0.16 * draw() : 1)),
          );
          const levels = growths.map((row) => row.map((_, month) => row.slice(0, month + 1).reduce((a, b) => a * b)));
          const rows = { levels, factors: growths, returns: growths.map((row) => row.map((growth) => growth - 1)) }[
            form
          ];
          const result = await read({ "US.csv": csv(rows) }, { stepsPerYear: 12 }).catch((error) => error);
          if (result instanceof Error) return void expect(result.message).toMatch(/Give fundHolds/);
          answered++;
          result.all.forEach(({ index }, row) => expect(index[12]).toBeCloseTo(levels[row][12], 12));
        },
      ),
      { seed: 5, numRuns: 60 },
    );
    expect(answered).toBeGreaterThan(45);
  });
});
