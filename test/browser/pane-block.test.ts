import { parse } from "csv-parse/sync";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { CLOSES, EXTRACT, PAR_YIELDS, PLANS } from "../../examples/illustrative-extract";
import { ILLUSTRATIVE_SURFACE } from "../../examples/illustrative-surface";
import { useChromium } from "../support/excel-in-chromium";
import { extractFile, MONTH_END } from "../support/extract";
import { rowsOf } from "../support/formulas";
import { sidewaysScrollers, violations } from "../support/looks";
import { button, field, openFiles, pointAt, said, select, sheetNamed, sheetNames, show, type } from "../support/pane";

const chromium = useChromium();

async function openFile(page: Page, subject: string, name: string, text = MONTH_END[name]) {
  await openFiles(page, subject, { [name]: text });
  await said(page, subject === "Extract" ? "It stays on this computer" : `Copied ${name}`);
}

async function typeMarket(page: Page) {
  for (const [label, text] of [
    ["Risk-free rate", "4%"],
    ["Dividend yield", "1.5%"],
    ["Volatility", "18%"],
  ])
    await field(page, label).fill(text);
}

const DESIGNS = {
  "1Y Cap": "annual-reset",
  Declared: "fixed",
  "Monthly Cap": "monthly-sum",
  Trigger: "trigger",
  "Monthly Avg": "monthly-average",
};

test("values an extract as it was exported, and next month's in one click", { timeout: 180_000 }, async () => {
  const { page, evaluate } = await chromium.openWorkbook();
  await show(page, "Block");
  const renamed = EXTRACT[0].map((name) => (name === "AV" ? "Fund Bal" : name));
  await openFile(page, "Extract", "extract.csv", extractFile(renamed));
  await said(page, "no header row with design and years");

  await field(page, "Term of SHIELD7").fill("7");
  await field(page, "Term of SHIELD10").fill("10");
  await field(page, "Add a term to SHIELD10").selectOption("lapse");
  await field(page, "Lapse rates of SHIELD10").fill("3%");
  for (const [code, design] of Object.entries(DESIGNS))
    await field(page, `Crediting method of ${code}`).selectOption(design);
  await field(page, "Fixed rate of Declared").fill("3%");
  await openFile(page, "Daily closes", "closes.csv");
  await said(page, "7 rows: Account value is missing");
  await button(page, "Columns (").click();
  await field(page, "Column Fund Bal").selectOption("account");
  await said(page, "8 rows, with no error and no doubt");

  await openFile(page, "Risk-free rate", "treasury.csv");
  await field(page, "Dividend yield").fill("1.5%");
  await openFile(page, "Volatility", "surface.csv");
  await said(page, "The rates are the curve of 2026-06-30");
  await field(page, "Total by").selectOption("Strategy");
  await page.getByRole("checkbox", { name: "Rho" }).check();
  await page.getByRole("checkbox", { name: "Theta" }).check();
  await button(page, "Value the block").click();
  await said(page, 'Valued 8 of 8 rows. The setup is saved on "Block setup".');
  expect(await violations(page, false)).toEqual([]);
  await button(page, "Write results").click();
  await said(page, "Wrote 8 rows");

  const plans = [
    ["Product", "Strategy", "years", "lapse", "design", "fixedRate"],
    ["SHIELD7", "*", 7, 0, 0, 0],
    ["SHIELD10", "*", 10, 0.03, 0, 0],
    ...Object.entries(DESIGNS).map(([code, design]) => ["*", code, 0, 0, design, design === "fixed" ? 0.03 : 0]),
  ];
  const [curve, surface] = [
    rowsOf(await evaluate(["CURVE", PAR_YIELDS])),
    rowsOf(await evaluate(["SURFACE", ILLUSTRATIVE_SURFACE])),
  ];
  const formula = async (...options) =>
    rowsOf(
      await evaluate([
        "EIABLOCK",
        EXTRACT,
        curve,
        0.015,
        surface,
        "plans",
        plans,
        "indexHistory",
        CLOSES,
        "results=price,contract,stderr,delta,vega,rho,theta",
        ...options,
      ]),
    );
  const expectSame = (written, expected) =>
    expected.forEach((row, down) =>
      row.forEach((cell, across) =>
        typeof cell === "number"
          ? expect(written[down][across]).toBeCloseTo(cell, 2)
          : expect(written[down][across]).toBe(cell),
      ),
    );
  const results = await sheetNamed(page, "Block results");
  expect(results[1].slice(0, 4)).toEqual(["A-0114", "SHIELD7", "1Y Cap", "03/16/2021"]);
  expectSame(
    results.map((row) => row.slice(7, 14)),
    await formula(),
  );
  const totals = await sheetNamed(page, "Block totals");
  expect(totals[1][1]).toMatch(/^complete/);
  expectSame(totals.slice(6), await formula("by=Strategy"));

  // The record runs again on its own copies, whatever became of the sheets that they were taken from.
  await type(page, "Rates!B3", [[9, 9, 9, 9, 9, 9, 9, 9, 9, 9]]);
  await said(page, "The inputs have changed");
  await select(page, "'Block record'!A1");
  await button(page, "Use it").click();
  await button(page, "Value the block").click();
  await button(page, "Write results").click();
  await said(page, '"Block totals (2)" has the totals');
  const digest = async (sheet) => (await sheetNamed(page, sheet)).find(([name]) => name === "results SHA-256")![1];
  expect(await digest("Block record (2)")).toBe(await digest("Block record"));

  const next = await chromium.openWorkbook();
  for (const name of ["Block setup", "Rates", "Volatilities", "Index closes"]) {
    await next.page.evaluate((sheet) => Excel.run(async ({ workbook }) => void workbook.worksheets.add(sheet)), name);
    await type(
      next.page,
      `'${name}'!A1`,
      (await sheetNamed(page, name)).map((row) =>
        row.map((cell) => (typeof cell === "string" && cell ? `'${cell}` : cell)),
      ),
    );
  }
  await show(next.page, "Block");
  await openFile(next.page, "Extract", "july.csv", extractFile(renamed, EXTRACT.slice(1, 5)));
  await said(next.page, "4 rows, with no error and no doubt");
  await button(next.page, "Value the block").click();
  await said(next.page, /^Valued 4 of 4 rows.$/);
});

test("points at cells, lists the rows in error, and keeps labels as text", async () => {
  const { page } = await chromium.openWorkbook();
  await type(page, "A1", [
    ["Policy", "design", "years", "cap"],
    ["'007", "annual-reset", 3, 0.06],
    ["'=1+1", "annual-reset", 3, ""],
    ["<b>C</b>", "trigger", 3, ""],
    ["D", "trigger", 3, 0.05],
  ]);
  await show(page, "Block");
  await pointAt(page, "Extract", "A1:D4");
  await said(page, "the row below it is not empty");
  await said(page, "cap is blank or 0");
  await button(page, "Value the block").click();
  await said(page, "Risk-free rate is empty");
  await typeMarket(page);
  await button(page, "Value the block").click();
  await said(page, "The totals leave out the 1 in error");
  await button(page, "Rows in error (1)").click();
  await said(page, "3 (<b>C</b>)");
  expect(await sidewaysScrollers(page)).toEqual([]);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  const saved = parse(readFileSync(await download.path()));
  await button(page, "Write results").click();
  await said(page, "Wrote 3 rows");
  const written = await sheetNamed(page, "Block results");
  expect(written.map(([label]) => label)).toEqual(["Policy", "007", "=1+1", "<b>C</b>"]);
  expect(saved.map(([label]) => label)).toEqual(["Policy", "007", "'=1+1", "<b>C</b>"]);
  expect(Number(saved[1][1])).toBe(written[1][1]);
  expect(written[3][6]).toMatch(/trigger rate as cap/);
});

test("shows a long run's progress, and a cancelled one leaves nothing", async () => {
  const { page } = await chromium.openWorkbook();
  await show(page, "Block");
  const rows = Array.from({ length: 150_000 }, (_, at) => `${at},monthly-sum,10,${0.01 + at * 1e-7}`);
  await openFile(page, "Extract", "large.csv", ["id,design,years,cap", ...rows].join("\n"));
  await typeMarket(page);
  const sheets = await sheetNames(page);
  await button(page, "Value the block").click();
  await said(page, /^Valued [\d,]+ rows$/);
  await button(page, "Cancel").click();
  await said(page, "Cancelled.");
  expect([await sheetNames(page), await button(page, "Write results").count()]).toEqual([sheets, 0]);
});

test("takes a selected formula's inputs whole, and leaves the saved setup alone", async () => {
  const { page } = await chromium.openWorkbook();
  await type(
    page,
    "A1",
    EXTRACT.map((row) => row.map((cell) => (typeof cell === "string" && cell ? `'${cell}` : cell))),
  );
  await type(page, "A12", PLANS);
  await type(page, "M1", CLOSES);
  await type(page, "P1", [
    [
      `=QMC.EIABLOCK(A1:K9, 4%, 1.5%, 18%, "plans", A12:J19, "indexHistory", M1:N${CLOSES.length}, "by=Product; results=price,theta")`,
    ],
  ]);
  await show(page, "Block");
  await openFile(page, "Extract", "other.csv", "Plan,design,years\nA,annual-reset,3\n");
  await page.getByRole("checkbox", { name: "Plan" }).check();
  await field(page, "Add a term to A").selectOption("fee");
  await field(page, "Yearly fee of A").fill("5%");
  await typeMarket(page);
  await button(page, "Value the block").click();
  await said(page, "The setup is saved");
  const saved = await sheetNamed(page, "Block setup");

  await select(page, "P1");
  await said(page, "Sheet1!P1 holds another setup");
  await button(page, "Use it").click();
  await select(page, "Z9");
  await field(page, "Dividend yield").fill("2%");
  await button(page, "Value the block").click();
  await said(page, /^Valued 8 of 8 rows.$/);
  await page.getByRole("table", { name: "Totals by group" }).getByText("SHIELD10").waitFor();
  expect(await page.getByRole("checkbox", { name: "Theta" }).isChecked()).toBe(true);
  expect([await sheetNamed(page, "Block setup"), await sheetNames(page)]).toEqual([
    saved,
    expect.not.arrayContaining(["Block setup (2)"]),
  ]);
  await said(page, '"Block setup" holds another setup');
});
