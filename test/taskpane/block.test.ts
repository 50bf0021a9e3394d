import { describe, expect, test } from "vitest";
import { declarationNamed } from "../../functions/catalog";
import { blockOf } from "../../taskpane/block/block";
import { termsOfCode, withKeyToggled, withTerm } from "../../taskpane/block/plan-table";
import { policiesInCells } from "../../taskpane/block/policies";
import { runBlock } from "../../taskpane/block/run";
import { cellsKey, setupCells, setupFrom } from "../../taskpane/block/setup";
import { findSetup, saveSetup } from "../../taskpane/block/setup-sheet";
import { BLOCK, formToRead } from "../../taskpane/block/view-form";
import { writeRun } from "../../taskpane/block/write-run";
import { resolve } from "../../taskpane/cells/resolve";
import { fieldsOf, sourcesOf } from "../../taskpane/forms/form";
import { forItsDesign, isShown } from "../../taskpane/price/design-terms";
import { hostWith, progress } from "./memory-host";

const SETUP = {
  texts: { policies: "=Sheet1!$A$1:$C$4", rate: "4%", dividend: "1.5%", vol: "18%", by: "Plan" },
  columns: [["Margin", "spread", "percent"]],
  plans: [
    ["Plan", "years", "design"],
    ["007", 7, "annual-reset"],
  ],
};

describe("a setup's sheet", () => {
  const _ = null;
  const FORMAT_1 = [
    ["QMC block setup", "format 1"],
    ["The pane's Block view reads this sheet. You may change the tables below, but not move them."],
    [],
    ["Input", "Value", _, "Header", "Term", "Unit", _, "Plan", "years", "design"],
    ["policies", "=Sheet1!$A$1:$C$4", _, "Margin", "spread", "percent", _, "007", 7, "annual-reset"],
    ["rate", "4%"],
    ["dividend", "1.5%"],
    ["vol", "18%"],
    ["by", "Plan"],
  ];

  test("of format 1 is read whole, and is what is written", () => {
    expect(setupFrom("S", FORMAT_1)).toEqual(SETUP);
    expect(cellsKey(setupCells(SETUP))).toBe(cellsKey(FORMAT_1));
  });

  test.each([
    [[["QMC block setup", "format 2"]], /newer version/],
    [[FORMAT_1[0], [], ...FORMAT_1.slice(1)], /not laid out/],
    [[...FORMAT_1, ["lapses", "5%"]], /input "lapses"/],
    [[...FORMAT_1, ["lapse", { error: "#REF!" }]], /B10 shows #REF!/],
  ])("that cannot be read whole says so (%#)", (cells, message) =>
    expect(() => setupFrom("S", cells)).toThrow(message),
  );

  test("is written over only while it holds nothing but what the pane last saw", async () => {
    const { workbook, sheets } = hostWith();
    const [key, smaller] = [(setup) => cellsKey(setupCells(setup)), { ...SETUP, columns: [], plans: [] }];
    expect(await saveSetup(workbook, SETUP, "")).toBe("Block setup");
    expect(await saveSetup(workbook, smaller, key(SETUP))).toBe("Block setup");
    expect((await findSetup(workbook)).setup).toEqual(smaller);
    sheets["Block setup"][1][5] = "Checked in June";
    expect(await saveSetup(workbook, SETUP, key(smaller))).toBe("Block setup (2)");
    expect([(await findSetup(workbook)).sheet, sheets["Block setup"][1][5]]).toEqual([
      "Block setup (2)",
      "Checked in June",
    ]);
  });
});

test("plans are edited a code at a time, with the later column's rows last", () => {
  const keys = ["Plan", "Strategy"];
  let plans = withTerm([], keys, "Strategy", "Cap", "design", "annual-reset");
  plans = withTerm(plans, keys, "Plan", "A", "years", "7");
  expect(plans).toEqual([
    ["Plan", "Strategy", "design", "years"],
    ["A", "*", "", "7"],
    ["*", "Cap", "annual-reset", ""],
  ]);
  expect([...termsOfCode(plans, keys, "Plan", "a")]).toEqual([["years", "7"]]);
  expect(withKeyToggled(withKeyToggled(plans, keys, "State"), [...keys, "State"], "State")).toEqual(plans);
  expect(withTerm(plans, keys, "Plan", "A", "years", "")).toEqual([
    ["Plan", "Strategy", "design"],
    ["*", "Cap", "annual-reset"],
  ]);
});

test("results go on to further sheets, and a cell's error spoils only its row", async () => {
  const rows = [
    ["Plan", "Margin", "Note"],
    ["007", 1, "a"],
    ["007", { formula: "=1/0", value: { error: "#DIV/0!" } }, "b"],
    ["007", 2, "c"],
  ];
  const { host, workbook, sheets } = hostWith({ A1: rows });
  const { signal } = progress;
  const args = await resolve(host, sourcesOf(formToRead({ declaration: BLOCK, texts: SETUP.texts })), "Sheet1", signal);
  const block = await blockOf(
    host,
    await policiesInCells(host, SETUP.texts.policies, "Sheet1", signal),
    SETUP,
    args,
    signal,
  );
  await writeRun(workbook, await runBlock(host, block, SETUP, progress), progress, 2);
  const price = async (spread) =>
    (
      await host.calculator.call("EIA", ["annual-reset", 7, 0.04, 0.015, 0.18, 1, 0, 0, "price", "spread", spread])
    )[0][0];
  expect(sheets["Block results"].map((row) => [row[1], row[2], row[7]])).toEqual([
    ["Note", "price", "error"],
    ["a", await price(0.01), null],
    ["b", null, expect.stringMatching(/#DIV\/0!/)],
  ]);
  expect(sheets["Block results (2)"].map((row) => row[2])).toEqual(["price", await price(0.02)]);
  expect(sheets["Block totals"][1][1]).toBe(
    "complete. Results: Block results, Block results (2). Record: Block record.",
  );
});

test("the Price form shows and writes only the terms of its design", () => {
  const declaration = declarationNamed("EIA");
  const texts = { years: "3", rate: "4%", dividend: "0", vol: "18%", cap: "6%", observations: "4", fixedRate: "3%" };
  const formOf = (design, more = {}) => forItsDesign({ declaration, texts: { ...texts, design, ...more } });
  const watched = ["cap", "observations", "months", "fixedRate", "history", "startCost", "issueAge", "lapse"];
  const shown = (form) =>
    Object.keys(fieldsOf(declaration)).filter((name) => watched.includes(name) && isShown(form, name));
  expect(shown(formOf("fixed"))).toEqual(["lapse", "fixedRate"]);
  expect(shown(formOf("high-water", { output: "interim" }))).toEqual([
    "cap",
    "observations",
    "lapse",
    "history",
    "startCost",
  ]);
  expect(shown(formOf("=A1", { mortalityTable: "=B1:C9" }))).toEqual([
    "cap",
    "observations",
    "months",
    "lapse",
    "history",
    "fixedRate",
    "issueAge",
  ]);
  expect(sourcesOf(formOf("annual-reset"))).toEqual(['"annual-reset"', "3", "4%", "0", "18%", "", "6%"]);
});
