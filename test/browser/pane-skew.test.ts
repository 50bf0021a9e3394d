// The Price view on a surface and on a Heston model.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { ILLUSTRATIVE_SURFACE } from "../../examples/illustrative-surface";
import { settled, useChromium } from "../support/excel-in-chromium";
import { sidewaysScrollers, THEMES, violations } from "../support/looks";
import { button, field, formulaIn, headline, pointAt, said, select, show, type, valueIn } from "../support/pane";
import { call } from "../support/sheet";

const { openWorkbook } = useChromium();

const QUOTES = ILLUSTRATIVE_SURFACE.map((row) => [...row]);
const HESTON = "heston(variance 0.03, meanReversion 1.5, longVariance 0.045, volOfVol 0.6, correlation -0.7)";
const tableBox = (page: Page) => page.getByRole("checkbox", { name: "It is a table by strike" });

/** The first figure of each row with that name. */
async function figuresIn(page: Page, name: string | RegExp): Promise<number[]> {
  await page.getByRole("row", { name }).first().waitFor();
  await settled(page);
  return (await page.getByRole("row", { name }).locator("td:nth-child(2)").allTextContents()).map(parseFloat);
}

const COMPARISON = /With skew|Without skew|Difference/;

test("a dealer's table is read through QMC.SURFACE, drawn with its fits, and set beside the value without skew", async () => {
  const { page } = await openWorkbook();
  await type(page, "A1", QUOTES);
  await select(page, "K1");
  await pointAt(page, "Volatility", "A1:H9");
  await page
    .getByRole("img", { name: "at 1 year. The quotes go from 23.4% at 80% to 13% at 120% of the spot" })
    .waitFor();

  const surface = await call("SURFACE", QUOTES);
  const [, ...smile] = await call("CALIBRATE", "smile", surface, 0.04, 0.015, "parameters");
  const priceOn = async (vol: unknown) => (await call("EIA", "annual-reset", 7, 0.04, 0.015, vol, 1, 0.06))[0][0];
  const [skewed, flat] = [await priceOn(surface), await priceOn(smile.map((row) => row.slice(0, 2)))];
  expect(await figuresIn(page, COMPARISON)).toEqual(
    [skewed, flat, skewed - flat].map((each) => expect.closeTo(each, 3.9)),
  );
  const [[rms]] = await call("CALIBRATE", "heston", surface, 0.04, 0.015, "rms");
  expect((await figuresIn(page, "Heston, all tenors"))[0]).toBeCloseTo(100 * rms, 2);
  await said(page, "priced on the smile, and later ones by the Heston fit");
  await page.getByLabel("Tenor to chart").selectOption({ label: "3 months" });
  await page.getByRole("img", { name: "at 3 months. The quotes go from 26% at 80%" }).waitFor();

  await button(page, "Insert formula").click();
  await said(page, "Written to");
  expect(await formulaIn(page, "K1")).toBe('=QMC.EIA("annual-reset", 7, 4%, 1.5%, QMC.SURFACE($A$1:$H$9), 100%, 6%)');
  expect(await headline(page)).toBeCloseTo(skewed, 6);

  await tableBox(page).uncheck();
  await said(page, "looks like a table of volatilities by strike");
  await tableBox(page).check();
  await field(page, "Volatility").fill("18%");
  expect(await headline(page)).toBe(0.156663);
  expect(
    await page
      .getByRole("region", { name: /Skew|Quotes/ })
      .or(tableBox(page))
      .count(),
  ).toBe(0);
});

test("the form takes what the reader asks for, and a cell gives it back", async () => {
  const { page } = await openWorkbook();
  await type(page, "A1", [
    ["Strike", "2026-06-30", "2026-12-31"],
    [4500, 0.21, 0.2],
    [5000, 0.17, 0.175],
    [5500, 0.135, 0.15],
  ]);
  await select(page, "K1");
  await page.getByLabel("Product").selectOption("EIASOLVE");
  await field(page, "Volatility").fill("=A1:C4");
  await said(page, 'Fill in "Date of quotes"');
  await field(page, "Date of quotes").pressSequentially("2025-12-31");
  await said(page, 'Fill in "Spot of quotes"');
  await field(page, "Spot of quotes").pressSequentially("5000.5");
  const [skewed, flat] = await figuresIn(page, COMPARISON);
  expect(skewed).toBeLessThan(flat - 1);
  await button(page, "Insert formula").click();
  await said(page, "Written to");
  const formula = (await formulaIn(page, "K1"))!;
  expect(formula).toContain('QMC.SURFACE(A1:C4, "spot", 5000.5, "valuationDate", "2025-12-31")');

  await type(page, "K2", [[formula.replace("5000.5", "4900")]]);
  await select(page, "K2");
  await said(page, "From Sheet1!K2");
  expect(await field(page, "Spot of quotes").inputValue()).toBe("4900");
  await field(page, "Spot of quotes").fill("5000.5");
  await button(page, "Update K2").click();
  await said(page, "Written to Sheet1!K2");
  expect(await formulaIn(page, "K2")).toBe(formula);
});

test("a spilled surface and a Heston text need no reader, and the Method view charts both", async () => {
  const { page } = await openWorkbook();
  await type(page, "A1", QUOTES);
  await type(page, "A11", [["=QMC.SURFACE(A1:H9)"]]);
  await type(page, "K1", [[HESTON]]);
  await valueIn(page, "A11");
  await page.getByLabel("Product").selectOption("ASIAN");
  await field(page, "Fixing dates").fill("4");
  const prices: number[] = [];
  for (const vol of ["=A11#", "=A11:H19", "=K1", HESTON]) {
    await show(page, "Price");
    await field(page, "Volatility").fill(vol);
    prices.push((await figuresIn(page, COMPARISON))[0]);
    expect(await tableBox(page).count()).toBe(0);
    await show(page, "Method");
    await page.getByLabel("Contract to chart").selectOption("own");
    await settled(page);
    await said(page, "times smaller than plain Monte Carlo's");
  }
  expect(prices).toEqual([prices[0], prices[0], prices[2], prices[2]]);
  expect(prices[2]).not.toBe(prices[0]);
}, 180_000);

test.each(THEMES)(
  "in %s, a monthly sum on a surface is qualified, fits 320 pixels and passes axe",
  async (name, options) => {
    const { page } = await openWorkbook(options);
    await type(page, "A1", QUOTES);
    await type(page, "K1", [
      ['=QMC.EIA("monthly-sum", 2, 4%, 1.5%, QMC.SURFACE(A1:H9), 100%, 2%, 0, , "premium=250000000")'],
    ]);
    await select(page, "K1");
    await said(page, "A monthly sum's value depends on the model. Models that fit");
    await button(page, "More about the table").click();
    await settled(page);
    expect(await page.getByLabel("Result").textContent()).toContain("By integration");
    expect(await page.getByRole("region", { name: "Valuation" }).textContent()).toContain("numerical integration");
    expect(await violations(page, name === "high contrast")).toEqual([]);
    expect(await sidewaysScrollers(page)).toEqual([]);
  },
);
