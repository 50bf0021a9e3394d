// The pane as a whole: its examples, its themes, the keyboard, and what happens without Excel.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { examples } from "../../examples";
import { settled, useChromium } from "../support/excel-in-chromium";
import { tableOf, WEEKLY_ASIAN_PRICE, weeklyAsian } from "../support/formulas";
import { sidewaysScrollers, THEMES, violations } from "../support/looks";
import { button, field, formulaIn, headline, said, select, sheetNames, show, type, valueIn } from "../support/pane";

const { openPage, openWorkbook } = useChromium();

test.each(THEMES)("in %s, every view fits 320 pixels and axe finds nothing serious", async (name, options) => {
  const { page, evaluate } = await openWorkbook(options);
  await evaluate(weeklyAsian("x".repeat(200)));
  const ink = await page.getByRole("heading", { level: 1 }).evaluate((title) => getComputedStyle(title).color);
  expect(ink === "rgb(255, 255, 255)").toBe(name === "dark");
  const folds = {
    Price: "More terms",
    Block: undefined,
    Method: "More settings",
    Scenarios: "Each check",
    Status: undefined,
  };
  for (const [view, fold] of Object.entries(folds)) {
    await show(page, view);
    if (view === "Scenarios") await field(page, "Scenarios").fill("32");
    await settled(page);
    if (fold) await button(page, fold).click();
    else await said(page, view === "Block" ? "Open a CSV" : "#VALUE!");
    expect(await violations(page, name === "high contrast"), view).toEqual([]);
    expect(await sidewaysScrollers(page), view).toEqual([]);
  }
});

test("an annuity can be changed and inserted, and another view reached, by keyboard alone", async () => {
  const { page } = await openWorkbook();
  async function tabTo(target: ReturnType<typeof field>, key = "Tab"): Promise<void> {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press(key);
    }
  }
  await tabTo(field(page, "Term"));
  await page.keyboard.type("10");
  await tabTo(button(page, "Insert formula"));
  await page.keyboard.press("Enter");
  await said(page, "Written to");
  expect(await formulaIn(page, "A1")).toContain('"annual-reset", 10, 4%');

  await tabTo(page.getByRole("tab", { name: "Price" }), "Shift+Tab");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: "Standard", checked: true }).waitFor();
});

test("inserts each example as a new sheet, and a second copy beside the first", async () => {
  const { page } = await openWorkbook();
  const names = [...examples.map(({ name }) => name), `${examples[0].name} (2)`];
  for (const [index, name] of names.entries()) {
    const example = examples[index % examples.length];
    await button(page, "Examples").click();
    await page.getByRole("menuitem", { name: example.name }).click();
    await said(page, `Added the sheet "${name}"`);
    const written = await page.evaluate(
      (sheet) =>
        fakeExcel.grid
          .within({ sheet, row: 0, column: 0, rows: 1e6, columns: 1e4 })
          .filter(({ parent }) => !parent)
          .map((cell) => cell.formula ?? cell.value),
      name,
    );
    const cells = example.blocks.flatMap((block) => block.cells?.flat() ?? []).filter((cell) => cell !== "");
    expect(written.map((cell) => JSON.stringify(cell)).sort()).toEqual(
      cells.map((cell) => JSON.stringify(cell)).sort(),
    );
  }
  expect((await sheetNames(page)).slice(2)).toEqual(names);
});

test("says so when it cannot load, and the functions still work", async () => {
  const { page, evaluate } = await openWorkbook({ prepare: (blank) => blank.route(/pane/, (route) => route.abort()) });
  await said(page, "The pane could not be loaded");
  expect(tableOf(await evaluate(["SETTINGS"])).seed).toBe(0);
});

test.each([true, false])("in a plain browser (offline: %s) it says so, and still prices", async (isOffline) => {
  const page = await openPage({ isOffline });
  await said(page, "Not connected to Excel");
  await page.getByLabel("Product").selectOption("ASIAN");
  expect(await headline(page)).toBeCloseTo(5.854, 2);

  await show(page, "Method");
  await field(page, "Path construction").selectOption("incremental");
  await field(page, "Points").fill("256");
  await button(page, "Apply").click();
  await show(page, "Price");
  await said(page, /256 paths.*incremental/);
});

/** Moves the selection onto a new formula, and gives what the pane then asks of Excel and of its workers. */
async function workAfterSelecting(page: Page): Promise<number[]> {
  await expect.poll(() => page.evaluate(() => fakeExcel.grid.events.size)).toBe(0);
  await type(page, "C3", [['=QMC.ASIAN("call",100,100,0.05,0,0.2,1,52)']]);
  await valueIn(page, "C3");
  const counts = () => page.evaluate(() => [fakeExcel.requests.length, window.workerTasks]);
  const before = await counts();
  await select(page, "C3");
  await page.waitForTimeout(1500);
  return (await counts()).map((count, at) => count - before[at]);
}

const countingTasks = (page: Page) =>
  page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.workerTasks = 0;
    Worker.prototype.postMessage = function (...message) {
      window.workerTasks++;
      postMessage.apply(this, message);
    };
  });

test("a closed pane does nothing, and catches up when it is opened", async () => {
  const { page } = await openWorkbook({ prepare: countingTasks });
  await page.evaluate(() => fakeExcel.showPane(false));
  expect(await workAfterSelecting(page)).toEqual([0, 0]);
  await page.evaluate(() => fakeExcel.showPane(true));
  await expect.poll(() => headline(page)).toBeCloseTo(WEEKLY_ASIAN_PRICE, 3);
  expect(await page.evaluate(() => fakeExcel.grid.events.size)).toBe(4);
});

test("a pane that starts closed is drawn, and wakes at a touch if Excel never says that it opened", async () => {
  const { page } = await openWorkbook({ prepare: countingTasks, isPaneClosed: true });
  expect(await workAfterSelecting(page)).toEqual([0, 0]);
  await page.getByRole("heading", { name: "QMC for Excel" }).hover();
  await expect.poll(() => headline(page)).toBeCloseTo(WEEKLY_ASIAN_PRICE, 3);
});
