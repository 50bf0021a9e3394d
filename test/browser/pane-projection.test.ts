import { stringify } from "csv-stringify/sync";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  CLOSES,
  EXTRACT_WITH_RIDER,
  MORTALITY,
  PAR_YIELDS,
  PLANS_WITH_RIDER,
} from "../../examples/illustrative-extract";
import { useChromium } from "../support/excel-in-chromium";
import { YEAR_END } from "../support/extract";
import { rowsOf } from "../support/formulas";
import { sidewaysScrollers, violations } from "../support/looks";
import { button, field, openFiles, said, select, sheetNamed, sheetNames, show, type } from "../support/pane";

const chromium = useChromium();

async function projectionOf(page: Page, extract: string) {
  await show(page, "Block");
  await field(page, "Task").selectOption("project");
  await openFiles(page, "Extract", { "extract.csv": extract });
}

test(
  "takes an extract to its reserve, writes the sheets, and runs its record again",
  { timeout: 180_000 },
  async () => {
    const { page, evaluate } = await chromium.openWorkbook();
    await projectionOf(page, YEAR_END["extract.csv"]);
    await button(page, "More terms").click();
    for (const [subject, name] of [
      ["Table of plans", "plans.csv"],
      ["Daily closes", "closes.csv"],
      ["Mortality table", "mortality.csv"],
      ["Risk-free rate", "treasury.csv"],
    ]) {
      await openFiles(page, subject, { [name]: YEAR_END[name] });
      await said(page, `Copied ${name}`);
    }
    for (const [label, text] of [
      ["Volatility", "18%"],
      ["Dividend yield", "1.5%"],
      ["Turnover", "10%"],
      ["Scenarios", "256"],
    ])
      await page.getByRole("textbox", { name: label, exact: true }).fill(text);
    await field(page, "Dynamic lapses").selectOption("vm22");
    await said(page, "8 rows, with no error and no doubt");
    await button(page, "Project the block").click();
    await said(page, "Projected 8 of 8 rows through 256 scenarios");

    const tables = ["plans", PLANS_WITH_RIDER, "indexHistory", CLOSES, "mortalityTable", MORTALITY];
    const options = "vol=18%; dividend=1.5%; turnover=10%; dynamicLapse=vm22; equity=rsln; batches=16";
    const formula = async (output) =>
      rowsOf(
        await evaluate(["EIAPROJECT", EXTRACT_WITH_RIDER, "airg", PAR_YIELDS, 256, 30, output, ...tables, options]),
      );
    const reserves = await formula("reserve");
    const [[cte], [stderr]] = [
      rowsOf(await evaluate(["CTE", reserves, 0.7]))[0],
      rowsOf(await evaluate(["CTE", reserves, 0.7, "stderr", "batches=16"]))[0],
    ];
    await page.getByRole("img", { name: /^Reserve in 256 scenarios.*CTE70 is/ }).waitFor();
    await page.getByRole("img", { name: /Net outgo/ }).waitFor();
    expect([await violations(page, false), await sidewaysScrollers(page)]).toEqual([[], []]);

    await button(page, "Write results").click();
    await said(page, "Wrote 4 tables");
    const summary = await sheetNamed(page, "Projection");
    expect(summary[1][1]).toMatch(/^complete/);
    expect(summary.find(([name]) => name === "reserve, CTE70")!.slice(1, 3)).toEqual([
      expect.closeTo(cte, 3),
      expect.closeTo(stderr, 3),
    ]);
    const near = (rows) => rows.map((row, at) => [at + 1, ...row.map((cell) => expect.closeTo(cell, 3))]);
    expect((await sheetNamed(page, "By scenario")).slice(1).map((row) => row.slice(0, 2))).toEqual(near(reserves));
    expect((await sheetNamed(page, "Net outgo by year")).slice(1)).toEqual(near(await formula("net")));

    await select(page, "'Block record'!A1");
    await button(page, "Use it").click();
    await button(page, "Project the block").click();
    await button(page, "Write results").click();
    await said(page, '"Projection (2)" has the totals');
    const digest = async (sheet) => (await sheetNamed(page, sheet)).find(([name]) => name === "results SHA-256")![1];
    expect(await digest("Block record (2)")).toBe(await digest("Block record"));
  },
);

const PLAIN = "Policy,design,years,cap,premium\nA,annual-reset,2,6%,1000\n";

test("asks what a fund's figures are, and says what is missing without a volatility", async () => {
  const { page } = await chromium.openWorkbook();
  await projectionOf(page, PLAIN);
  await field(page, "Risk-free rate").fill("4%");
  await field(page, "Projection").fill("2");
  await field(page, "Scenarios from").selectOption("given");
  await openFiles(page, "Scenarios", {
    "US.csv": stringify([
      [1, 1.1, 1.02],
      [1, 0.9, 1.03],
    ]),
  });
  await button(page, "Project the block").click();
  await said(page, 'Fill in "Dates a year"');
  await field(page, "Dates a year").selectOption("1");
  await button(page, "Project the block").click();
  await said(page, 'Fill in "Its figures are"');
  await field(page, "Its figures are").selectOption("factors");
  await button(page, "Project the block").click();
  // The file has no yields.
  await said(page, "Projected 1 of 1 row through 2 scenarios. The reading has 1 doubt.");
  await said(page, "needs the price of each hedge");
  await button(page, "Write results").click();
  await said(page, "Wrote 3 tables");
  const [, ...rows] = await sheetNamed(page, "Benefits by year");
  expect(rows.map((row) => row[3])).toEqual([1000 * 1.06 * 1.02, 1030].map((paid) => expect.closeTo(paid, 9)));
});

test("takes a selected formula, lists the New York 7, and a cancelled run leaves nothing", async () => {
  const { page } = await chromium.openWorkbook();
  await type(page, "A1", [
    ["design", "years", "cap", "premium"],
    ["annual-reset", 5, 0.06, 1000],
  ]);
  await type(page, "F1", [
    ['=QMC.EIAPROJECT(A1:D2, "new-york", 4%, 7, 5, "reserve", "indexPaths=4%; vol=18%; lapse=5%")'],
  ]);
  await show(page, "Block");
  await select(page, "F1");
  await button(page, "Use it").click();
  await button(page, "Project the block").click();
  await said(page, "Reserve in scenario 7");

  await field(page, "Scenarios from").selectOption("hull-white");
  await field(page, "Equity model").selectOption("lognormal");
  await page.getByRole("textbox", { name: "Scenarios", exact: true }).fill("100000");
  const sheets = await sheetNames(page);
  await button(page, "Project the block").click();
  await said(page, /^Projected [\d,]+ scenarios$/);
  await button(page, "Cancel").click();
  await said(page, "Cancelled.");
  expect([await sheetNames(page), await button(page, "Write results").count()]).toEqual([sheets, 0]);
});
