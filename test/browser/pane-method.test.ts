import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { BACKUP_KEY } from "../../functions/excel/workbook-settings";
import { encodeSettings, type Settings, SETTINGS_KEY } from "../../functions/settings";
import { settled, useChromium } from "../support/excel-in-chromium";
import { numberOf, rowsOf, tableOf, weeklyAsian } from "../support/formulas";
import { button, field, said, select, show, type } from "../support/pane";

const chromium = useChromium();

async function openWorkbook(...options: Parameters<typeof chromium.openWorkbook>) {
  const workbook = await chromium.openWorkbook(...options);
  await show(workbook.page, "Method");
  return workbook;
}

const storing = (settings: Settings): Record<string, string> => ({
  [SETTINGS_KEY]: JSON.stringify(encodeSettings(settings)),
});
const saveButton = (page: Page) => page.getByRole("button", { name: "Save and recalculate" });

async function save(page: Page): Promise<void> {
  await saveButton(page).click();
  await page.getByText("Saved in the workbook").waitFor();
}

describe("in Excel", () => {
  test("a saved setting recalculates every sheet, and survives reopening", async () => {
    const { page, enter, read, evaluate, stored } = await openWorkbook();
    await enter({ "Sheet1!A1": weeklyAsian(), "Sheet2!A1": ["SETTINGS"] });
    const before = numberOf(await read("Sheet1!A1"));

    await field(page, "Seed").fill("7");
    await save(page);
    const after = numberOf(await read("Sheet1!A1"));
    expect(after).not.toBe(before);
    expect(after).toBe(numberOf(await evaluate(weeklyAsian(null, "seed", 7))));
    expect(tableOf(await read("Sheet2!A1")).seed).toBe(7);

    const reopened = await openWorkbook({ stored: await stored() });
    expect(numberOf(await reopened.evaluate(weeklyAsian()))).toBe(after);
    expect(await field(reopened.page, "Seed").inputValue()).toBe("7");
  });

  test("it says when the settings do not affect the contract in Price", async () => {
    const { page } = await chromium.openWorkbook();
    async function noteFor(formula: string, price: string): Promise<void> {
      await show(page, "Price");
      await type(page, "A1", [[formula]]);
      await select(page, "B1");
      await select(page, "A1");
      await said(page, price);
      await settled(page);
      await show(page, "Method");
    }
    const note = page.getByText("settings do not affect the contract in Price");
    await noteFor('=QMC.BARRIER("call", 100, 100, 5%, 0, 20%, 1, 52, "out", 90, 0)', "9.17307");
    await said(page, "(Barrier option). It is valued without simulation, unless you choose a sequence or points.");
    await field(page, "Points").fill("256");
    await note.waitFor({ state: "hidden" });
    await noteFor('=QMC.AMERICAN("put", 36, 40, 6%, 0, 20%, 1)', "4.48667");
    await said(page, "(American or Bermudan option). It is valued without simulation.");
    expect(await note.textContent()).toMatch(/^But for the tolerance/);
    const [text, next] = await Promise.all(
      [note, page.getByText("How the error falls")].map((each) => each.boundingBox()),
    );
    expect(text!.y + text!.height).toBeLessThan(next!.y);
  });

  test("every field reaches the cells, and Defaults clears them all", async () => {
    const { page, evaluate } = await openWorkbook();
    const defaults = tableOf(await evaluate(["SETTINGS"]));
    await field(page, "Sequence").selectOption("sobol");
    await field(page, "Randomization").selectOption("matousek");
    await field(page, "Periodization").selectOption("baker");
    await field(page, "Path construction").selectOption("bridge");
    await field(page, "Tolerance").fill("0.01%");
    await field(page, "Seed").fill("3");
    await save(page);
    expect(tableOf(await evaluate(["SETTINGS"]))).toMatchObject({
      sequence: "sobol",
      randomization: "matousek",
      periodization: "baker",
      construction: "bridge",
      tolerance: 1e-4,
      seed: 3,
    });
    expect(tableOf(await evaluate(weeklyAsian("all"))).method).toMatch(/matousek.*bridge/);

    await page.getByRole("button", { name: "Defaults" }).click();
    await save(page);
    expect(tableOf(await evaluate(["SETTINGS"]))).toEqual(defaults);
  });

  test("offers only the randomizations that the sequence has", async () => {
    const { page } = await openWorkbook();
    await field(page, "Randomization").selectOption("owen");
    await field(page, "Sequence").selectOption("fibonacci");
    const offered = field(page, "Randomization");
    expect(await offered.inputValue()).toBe("");
    expect(await offered.locator("[value=owen]").count()).toBe(0);
    expect(await offered.locator("[value=shift]").count()).toBe(1);

    await offered.selectOption("none");
    expect(await field(page, "Tolerance").isDisabled()).toBe(true);
    await field(page, "Sequence").selectOption("random");
    expect(await offered.isDisabled()).toBe(true);
    expect(await field(page, "Tolerance").isDisabled()).toBe(false);
  });

  test("fixed points switch the tolerance off, and other settings are kept", async () => {
    const { page, evaluate } = await openWorkbook({ stored: storing({ tolerance: 1e-9, replicates: 8 }) });
    await field(page, "Points").fill("512");
    expect(await field(page, "Tolerance").isDisabled()).toBe(true);
    await save(page);
    expect(tableOf(await evaluate(["SETTINGS"])).tolerance).toBe("auto");
    expect(tableOf(await evaluate(weeklyAsian("all")))).toMatchObject({ points: 512, replicates: 8 });
  });

  test("refuses a bad number, and shows what was typed as text", async () => {
    const { page, stored } = await openWorkbook();
    await field(page, "Seed").fill("<b>7</b>");
    await field(page, "Seed").press("Enter");
    expect(await page.getByRole("alert").textContent()).toContain("<b>7</b>");
    expect(await saveButton(page).isDisabled()).toBe(true);
    expect(await stored()).toEqual({});
  });

  test("a failed save is reported and changes no cell, and can be tried again", async () => {
    const { page, evaluate, stored } = await openWorkbook({ stored: storing({ seed: 1 }) });
    await page.evaluate(() => (fakeExcel.workbook.isReadOnly = true));
    await field(page, "Seed").fill("2");
    await saveButton(page).click();
    await page.getByText("The settings were not saved").waitFor();
    expect(tableOf(await evaluate(["SETTINGS"])).seed).toBe(1);

    await page.evaluate(() => (fakeExcel.workbook.isReadOnly = false));
    await save(page);
    expect(await stored()).toEqual(storing({ seed: 2 }));
  });

  test("a failed save does not come into force when the page reloads", async () => {
    const { page, evaluate } = await openWorkbook({ stored: storing({ seed: 1 }) });
    await page.evaluate(() => (fakeExcel.workbook.isReadOnly = true));
    await field(page, "Seed").fill("2");
    await saveButton(page).click();
    await page.getByText("The settings were not saved").waitFor();
    await page.reload();
    await page.evaluate(() => fakeExcel.ready);
    expect(tableOf(await evaluate(["SETTINGS"])).seed).toBe(1);
  });

  test("recalculation waits for a cell that is being edited", async () => {
    const { page, enter, read } = await openWorkbook();
    await enter({ "Sheet1!A1": ["SETTINGS"] });
    await read("Sheet1!A1");
    await page.evaluate(() => fakeExcel.startEditing());
    await field(page, "Seed").fill("7");
    await saveButton(page).click();
    await page.getByText("If you are editing a cell").waitFor();
    expect(tableOf(await read("Sheet1!A1")).seed).toBe(0);

    await page.evaluate(() => fakeExcel.stopEditing());
    await page.getByText("Saved in the workbook").waitFor();
    expect(tableOf(await read("Sheet1!A1")).seed).toBe(7);
  });

  test("a failed recalculation warns that cells are stale", async () => {
    const { page, stored } = await openWorkbook();
    await page.evaluate(() => {
      fakeExcel.workbook.calculate = () => {
        throw new Error("Excel is busy");
      };
    });
    await field(page, "Seed").fill("7");
    await saveButton(page).click();
    await page.getByText("cells still show values from the earlier settings").waitFor();
    expect(await stored()).toEqual(storing({ seed: 7 }));
  });

  test.each([
    ["damaged", "{damaged"],
    ["newer", JSON.stringify({ ...JSON.parse(encodeSettings({ seed: 5 })), format: 99 })],
  ])("%s settings are announced, left alone until the user saves, and then backed up", async (word, text) => {
    const original = JSON.stringify(text);
    const { page, evaluate, stored } = await openWorkbook({ stored: { [SETTINGS_KEY]: original } });
    const notice = page.getByText("stay as they are until you save");
    expect(await notice.textContent()).toContain(word);
    await evaluate(weeklyAsian());
    expect(await stored()).toEqual({ [SETTINGS_KEY]: original });

    await field(page, "Seed").fill("7");
    await save(page);
    expect(await stored()).toEqual({ ...storing({ seed: 7 }), [BACKUP_KEY]: original });
    expect(await notice.count()).toBe(0);
  });

  test("follows what a co-author saves", async () => {
    const { page, evaluate } = await openWorkbook();
    await field(page, "Seed").waitFor();
    await page.evaluate((stored) => fakeExcel.saveAsCoauthor(stored), storing({ seed: 9 }));
    await expect.poll(() => field(page, "Seed").inputValue()).toBe("9");
    expect(tableOf(await evaluate(["SETTINGS"])).seed).toBe(9);
  });

  test("a preset sets the tolerance and keeps the seed, and the other settings reach the cells", async () => {
    const { page, evaluate, stored } = await openWorkbook({ stored: storing({ seed: 4, sequence: "faure" }) });
    expect(await page.getByRole("radio", { checked: true }).count()).toBe(0);
    await page.getByRole("radio", { name: "Quick" }).check();
    await save(page);
    expect(await stored()).toEqual(storing({ tolerance: 1e-3, seed: 4 }));

    await button(page, "More settings").click();
    await field(page, "Runs").fill("8");
    await field(page, "Smoothing").selectOption("off");
    await save(page);
    expect(tableOf(await evaluate(["SETTINGS"]))).toMatchObject({ replicates: 8, smoothing: "off" });
  });

  test("the charts follow the form before it is saved", async () => {
    const { page, evaluate } = await openWorkbook();
    await field(page, "Sequence").selectOption("halton");
    await field(page, "Periodization").selectOption("baker");
    await field(page, "Dimension up").fill("5");
    await settled(page);
    const heights = (title: string) =>
      page
        .getByRole("img", { name: title })
        .evaluate((chart) =>
          [...chart.querySelectorAll("circle")].map((dot) => 1 - Number(dot.getAttribute("cy")) / 100),
        );
    // Halton's fifth dimension counts in base 11.
    expect((await heights("As built"))[3]).toBeCloseTo(3 / 11, 9);
    const [, [, , , , second]] = rowsOf(await evaluate(["POINTS", 256, 5, "sequence=halton"])) as number[][];
    expect((await heights("Randomized"))[1]).toBeCloseTo(second, 9);
    expect((await heights("Periodized"))[1]).toBeCloseTo(1 - Math.abs(2 * second - 1), 9);

    const formula = 'QMC.ASIAN("call", 100, 100, 0.05, 0, 0.2, 1, 12)';
    const table = rowsOf(await evaluate(["CONVERGENCE", formula, "sequence=halton; periodization=baker; points=4096"]));
    const [, , own, , plain] = table.at(-2) as number[];
    const ratio = Number((plain / own).toPrecision(2)).toLocaleString("en-US");
    await page.getByRole("img", { name: `${ratio} times smaller` }).waitFor();

    await field(page, "Randomization").selectOption("none");
    await page.getByText("no error to chart").waitFor();
  });
});
