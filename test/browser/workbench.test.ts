import { afterAll, describe, expect, test } from "vitest";
import { examples } from "../../examples";
import { createCalculator } from "../../functions/calculator";
import { evaluateFormula } from "../../functions/calls/evaluate";
import { declarations } from "../../functions/catalog";
import type { Settings } from "../../functions/settings";
import { calculateExample } from "../../scripts/workbooks/calculate";
import { createEngine } from "../../src/engine/engine";
import { button, field, openFiles, said, show } from "../support/pane";
import { useWorkbench } from "../support/workbench";

const bench = useWorkbench();

const engine = createEngine({ workers: 1 });
afterAll(() => engine.close());
const calculator = (settings: Settings = {}) => createCalculator(engine, () => ({ settings }));

/** Node and Chromium may differ in the last digit of exp and log. */
const near = (cell: unknown): unknown => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell);

/** What the formula gives without a spreadsheet. */
async function expected(formula: string, settings?: Settings): Promise<unknown[][]> {
  return (await evaluateFormula(formula, calculator(settings))).map((row) => row.map(near));
}

async function expectResult(address: string, formula: string, settings?: Settings): Promise<void> {
  const rows = await expected(formula, settings);
  await expect.poll(() => bench.read(address)).toEqual(rows);
}

async function expectExample(example: (typeof examples)[number], sheet: string): Promise<void> {
  const cells = await calculateExample(example, calculator());
  const shown = async () => {
    const rows = await bench.read(`'${sheet}'!A1:AG320`);
    return cells.map(({ row, column }) => rows[row][column] ?? "");
  };
  await expect.poll(shown).toEqual(cells.map(({ value }) => near(value)));
}

const ASIAN = '=QMC.ASIAN("call", 100, 100, 5%, 0, 20%, 1, 52)';

describe("the sheet", () => {
  test.each(examples)("$name shows the values that its workbook stores", (example) =>
    expectExample(example, example.name),
  );

  test("typing a formula offers the function, helps with its arguments, and gives a price", async () => {
    await bench.newSheet("Typing");
    await bench.type("B2", "=QMC.AS");
    await bench.page.locator("li", { hasText: "QMC.ASIAN" }).filter({ visible: true }).first().waitFor();
    await bench.page.keyboard.type('IAN("call", 100, 100, 5%,', { delay: 100 });
    await bench.page.getByText("The dividend yield, continuously").first().waitFor({ state: "attached" });
    await bench.page.keyboard.type(" 0, 20%, 1, 52)");
    // Univer updates its hints only after a pause in the typing, and until then they take the Enter key.
    await bench.page.waitForTimeout(2000);
    await bench.page.keyboard.press("Enter");
    await expect.poll(() => bench.value("B2")).toBeCloseTo(5.853863, 3);
  });

  test("every function's example gives what it gives without a spreadsheet", async () => {
    await bench.newSheet("Every function");
    for (const [index, { example }] of declarations.entries()) {
      await bench.write(`A${1 + 100 * index}`, [[{ formula: example }]]);
    }
    for (const [index, { example }] of declarations.entries()) {
      const rows = await expected(example);
      const corner = `${String.fromCharCode(64 + rows[0].length)}${100 * index + rows.length}`;
      await expect.poll(() => bench.read(`A${1 + 100 * index}:${corner}`), { message: example }).toEqual(rows);
    }
    await bench.write("A1", Array(100 * declarations.length).fill([null]));
  }, 180_000);

  test("a skipped argument is left out, and an empty cell is 0", async () => {
    await bench.newSheet("Blanks");
    const annuity = (participation: string) => `=QMC.EIA("annual-reset", 7, 4%, 1.5%, 18%,${participation}, 6%)`;
    await bench.write(
      "A1",
      [annuity(""), annuity(" "), annuity("Z1"), ASIAN.replace(" 0,", " Z1,")].map((formula) => [{ formula }]),
    );
    await expectResult("A1", annuity("100%"));
    await expectResult("A2", annuity("100%"));
    expect(await bench.value("A3")).toEqual({ error: "#VALUE!" });
    await expectResult("A4", ASIAN);
  });

  test("an error shows its message beside the cell and in the pane, and passes to the cells that use it", async () => {
    await bench.newSheet("Errors");
    await bench.write("A1", [
      [20],
      [{ formula: ASIAN.replace("20%", "A1") }],
      [{ formula: ASIAN.replace(")", ', "stderr", "randomization=none; points=64")') }],
      [{ formula: ASIAN.replace("20%", "A3") }],
    ]);
    await expect
      .poll(() => bench.read("A2:A4"))
      .toEqual([[{ error: "#VALUE!" }], [{ error: "#N/A" }], [{ error: "#N/A" }]]);
    await bench.select("A2");
    await said(bench.page, "Did you mean 20%?");

    await show(bench.page, "Status");
    await button(bench.page, "Errors!A3").click();
    await bench.page
      .locator("[class*=univer-]:not(:has(*))", { hasText: "randomization=none has no error bar" })
      .waitFor();
    await bench.write("A1", [[0.2]]);
    await expectResult("A2", ASIAN);
    await expect.poll(() => button(bench.page, "Errors!A2").count()).toBe(0);
  });

  test("an edit ends the long calculation that it replaces, and the cells beside it are still calculated", async () => {
    await bench.newSheet("Cancel");
    const slow = ASIAN.replace(")", ', "price", "points", A1)');
    // Left alone, it would outlast the wait below.
    await bench.write("A1", [[2 ** 22], [{ formula: slow }], [{ formula: "=A2*2" }]]);
    await show(bench.page, "Status");
    await said(bench.page, "1 cell pending");
    await bench.write("A1", [[256]]);
    await expectResult("A2:A3", `${slow.replace("A1", "256")}*{1;2}`);
    await said(bench.page, "No cells pending");
  });

  test("text stays text", async () => {
    await bench.newSheet("Text");
    const row = ["=1+1", "007", "5%", "TRUE", "#N/A", true, false, 0, null];
    await bench.write("A1", [row]);
    expect(await bench.read("A1:I1")).toEqual([row]);
    expect(await bench.formula("A1")).toBeUndefined();
  });
});

describe("the pane", () => {
  test("inserts a formula, asks before it overwrites a spill, and loads a selected cell", async () => {
    const { page } = bench;
    await bench.newSheet("Quote");
    await bench.write("A1", [[{ formula: ASIAN.replace(")", ', "all")') }]]);
    await expect.poll(() => bench.value("A2")).toBe("stderr");
    await show(page, "Price");
    await bench.select("A1");
    await said(page, "From Quote!A1");
    expect(await page.getByLabel("Product").inputValue()).toBe("ASIAN");

    await bench.select("B3");
    await page.getByLabel("Product").selectOption("EUROPEAN");
    await button(page, "Insert formula").click();
    await said(page, "Quote!B3 is not empty");
    await bench.select("D3");
    await button(page, "Insert formula").click();
    await said(page, "Written to Quote!D3");
    await expectResult("D3", (await bench.formula("D3"))!);
  });

  test("writes a block whose formula follows its inputs", async () => {
    const { page } = bench;
    await bench.newSheet("Block");
    await show(page, "Price");
    await page.getByLabel("Product").selectOption("EUROPEAN");
    await bench.type("A1", "notes");
    await page.keyboard.press("Enter");
    await button(page, "Insert with inputs").click();
    await said(page, "Written to Block!A2");
    expect(await bench.read("A1:B3")).toMatchObject([
      ["notes", null],
      [expect.any(String), null],
      ["Call or put", "call"],
    ]);
    await bench.write("B3", [["put"]]);
    await expectResult("B10", '=QMC.EUROPEAN("put", 100, 100, 5%, 2%, 20%, 1)');
  });

  test("inserts an example as a new sheet", async () => {
    await button(bench.page, "Examples").click();
    await bench.page.getByRole("menuitem", { name: "Cash-flow test" }).click();
    await said(bench.page, 'Added the sheet "Cash-flow test (2)"');
    await expectExample(examples[2], "Cash-flow test (2)");
  });

  test("writes scenarios to new sheets", async () => {
    const { page } = bench;
    await bench.newSheet("Before");
    await show(page, "Scenarios");
    await field(page, "Scenarios").fill("64");
    await field(page, "Projection").fill("2");
    await button(page, "Write to sheets").click();
    await said(page, "Wrote 64 scenarios");
    await expectResult("'Discount factor'!B2:Z65", '=QMC.SCENARIOS("hull-white", 4%, "discount", 64, 2)');
  });

  test("values a file of policies, and writes the results", async () => {
    const { page } = bench;
    await show(page, "Block");
    await openFiles(page, "Extract", {
      "policies.csv": "Policy,design,years,cap,rate,dividend,vol\n007,annual-reset,7,6%,4%,1.5%,18%\n",
    });
    await said(page, "with no error and no doubt");
    await button(page, "Value the block").click();
    await button(page, "Write results").click();
    await said(page, "Wrote 1 row");
    expect(await bench.value("'Block results'!A2")).toBe("007");
    await expectResult("'Block results'!B2", '=QMC.EIA("annual-reset", 7, 4%, 1.5%, 18%, 100%, 6%)');
  });

  test.each([
    ["'In-force block'!A5", "Value the block", "Valued 8 of 8 rows"],
    ["'Cash-flow test'!B55", "Project the block", "Projected 8 of 8 rows through 256 scenarios"],
  ])("takes the block in %s, as that sheet says it will", { timeout: 120_000 }, async (address, action, outcome) => {
    const { page } = bench;
    await show(page, "Block");
    await bench.select(address);
    await said(page, `${address} holds another setup`);
    await button(page, "Use it").click();
    await said(page, "8 rows, with no error and no doubt");
    await button(page, action).click();
    await said(page, outcome);
    const headline = await bench.value(action.startsWith("Value") ? "'In-force block'!B6" : "'Cash-flow test'!I5");
    await said(page, Math.round(headline as number).toLocaleString("en-US"));
  });

  test("writes an audit that agrees with the cells", async () => {
    await show(bench.page, "Status");
    await button(bench.page, "Write audit sheet").click();
    await bench.page.getByText('"QMC audit" lists').waitFor({ timeout: 120_000 });
    const rows = await bench.read("'QMC audit'!A1:J150");
    expect(rows.find(([sheet]) => sheet === "Annuity pricing")).toContain("agrees");
    expect(rows.filter((row) => row.includes("DIFFERS"))).toEqual([]);
  }, 180_000);

  test("saved settings reach the cells", async () => {
    await bench.newSheet("Settings");
    await bench.write("A1", [[{ formula: ASIAN }]]);
    await expectResult("A1", ASIAN);
    const before = await bench.value("A1");
    await show(bench.page, "Method");
    await field(bench.page, "Seed").fill("7");
    await button(bench.page, "Save and recalculate").click();
    await expect.poll(() => bench.value("A1")).not.toBe(before);
    await expectResult("A1", ASIAN, { seed: 7 });
  });
});
