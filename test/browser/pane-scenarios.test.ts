import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hestonText } from "../../src/models/heston/parameters";
import { settled, useChromium } from "../support/excel-in-chromium";
import { rowsOf } from "../support/formulas";
import { MILD } from "../support/heston";
import { button, field, pointAt, said, sheetNamed, sheetNames, show, type } from "../support/pane";

const chromium = useChromium();

async function open(scenarios: number, years: number) {
  const workbook = await chromium.openWorkbook();
  await show(workbook.page, "Scenarios");
  await field(workbook.page, "Scenarios").fill(String(scenarios));
  await field(workbook.page, "Projection").fill(String(years));
  return workbook;
}

test("charts and checks a set on a published curve, as the functions give it", async () => {
  const { page, evaluate } = await open(101, 5);
  const table = [
    ["Date", "6 Mo", "2 Yr", "10 Yr"],
    ["2025-02-21", 4.3, 4.19, 4.42],
  ];
  await type(page, "A1", table);
  await pointAt(page, "Yield curve", "A1:D2");
  await page.getByRole("checkbox", { name: "table as published" }).check();
  await settled(page);

  const curve = rowsOf(await evaluate(["CURVE", table]));
  const paths = rowsOf(await evaluate(["SCENARIOS", "hull-white", curve, "short", 101, 5]));
  const last = paths.map((path) => Number(path.at(-1))).sort((first, second) => first - second);
  const [low, median, high] = [5, 50, 95].map((rank) => `${Number((100 * last[rank]).toPrecision(3))}%`);
  await page
    .getByRole("img", { name: `median is ${median}, and 90% of scenarios lie between ${low} and ${high}` })
    .waitFor();

  const checks = rowsOf(await evaluate(["SCENARIOCHECK", "hull-white", curve, 101, 5]));
  await said(page, `${checks.length - 1} checks passed`);
  await button(page, "Each check").click();
  await expect.poll(() => page.getByRole("row").count()).toBe(checks.length);
});

test("writes a set to new sheets in chunks, and downloads the same numbers", async () => {
  const { page, evaluate } = await open(300, 10);
  await button(page, "Write to sheets").click();
  await said(page, "Wrote 300 scenarios");
  expect((await sheetNames(page)).slice(2)).toEqual(["Scenario set", "Short rate", "Discount factor"]);
  expect((await sheetNamed(page, "Scenario set"))[1]).toEqual(["state", "complete"]);
  const expected = rowsOf(await evaluate(["SCENARIOS", "hull-white", 0.04, "discount", 300, 10]));
  const numbered = JSON.stringify(expected.map((path, row) => [row + 1, ...path]));
  expect(await page.evaluate(() => JSON.stringify(fakeExcel.grid.sheet("Discount factor").slice(1)))).toBe(numbered);
  expect(await page.evaluate(() => fakeExcel.requests.filter((bytes) => bytes > 50_000).length)).toBeGreaterThan(2);

  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  const [header, ...lines] = readFileSync(await file.path(), "utf8")
    .trim()
    .split("\r\n");
  expect(header).toMatch(/^scenario,series,0,0\.083333,.*,10$/);
  expect(lines.filter((line) => line.includes("discount"))).toEqual(
    expected.map((path, row) => `${row + 1},discount,${path}`),
  );
});

test("asks for Heston equity's model, checks its options, and writes its volatility and its record", async () => {
  const { page, evaluate } = await open(128, 5);
  const model = hestonText(MILD);
  await field(page, "Equity model").selectOption("heston");
  await said(page, "Equity volatility must be a Heston model");
  await field(page, "Equity volatility").fill(model);
  await field(page, "Series").selectOption("vol");
  await page.getByRole("img", { name: /median is [\d.]+%/ }).waitFor();

  const options = `equity=heston; equityVol=${model}`;
  const checks = rowsOf(await evaluate(["SCENARIOCHECK", "hull-white", 0.04, 128, 5, options]));
  await said(page, `${checks.length - 1} checks passed`);
  await button(page, "Each check").click();
  await said(page, "Put struck at 100% of the path's forward");

  await button(page, "Write to sheets").click();
  await said(page, "Wrote 128 scenarios");
  expect((await sheetNamed(page, "Scenario set")).map((row) => row.slice(0, 2))).toContainEqual(["equityVol", model]);
  const expected = rowsOf(await evaluate(["SCENARIOS", "hull-white", 0.04, "vol", 128, 5, options]));
  const written = await sheetNamed(page, (await sheetNames(page))[3]);
  expect(written.slice(1)).toEqual(expected.map((path, row) => [row + 1, ...path]));
});

test("Cancel stops a long write, and the sheets say that they are incomplete", async () => {
  const { page } = await open(100_000, 10);
  // A cell's edit holds the write still, so that the test does not race it.
  await page.evaluate(() => {
    fakeExcel.grid.afterWrite = ({ sheet, row }) =>
      void (sheet === "Short rate" && row > 0 && fakeExcel.startEditing());
  });
  await button(page, "Write to sheets").click();
  await page.waitForFunction(() => fakeExcel.grid.values("'Short rate'!A2")[0][0] === 1);
  await said(page, "Scenario 1 of 100,000");
  await button(page, "Cancel").click();
  await page.evaluate(() => {
    fakeExcel.grid.afterWrite = undefined;
    fakeExcel.stopEditing();
  });
  await said(page, /Cancelled\. The new sheets hold only \d+ scenarios/);
  expect((await sheetNamed(page, "Scenario set"))[1][1]).toMatch(/^INCOMPLETE/);

  await button(page, "Download CSV").click();
  await button(page, "Cancel").click();
  await said(page, /^Cancelled\.$/);
});

test("a protected workbook and a bad input add no sheet", async () => {
  const { page } = await open(0, 10);
  await button(page, "Write to sheets").click();
  await page.getByRole("status").getByText("scenarios").waitFor();
  await field(page, "Scenarios").fill("4");
  await page.evaluate(() => (fakeExcel.grid.isStructureProtected = true));
  await button(page, "Write to sheets").click();
  await said(page, "No sheet can be added");
  expect(await sheetNames(page)).toHaveLength(2);
});
