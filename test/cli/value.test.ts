import { parse } from "csv-parse/sync";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { fileSource } from "../../cli/file-source";
import { openTable } from "../../files/open-table";
import { PROGRAM, qmc } from "../support/program";
import { value } from "../support/sheet";

const folder = mkdtempSync(join(tmpdir(), "qmc-value-"));
afterAll(() => rmSync(folder, { recursive: true }));

const MARKET = ["--rate", "4%", "--dividend", "1.5%", "--vol", "18%"];
let files = 0;
function saved(content) {
  const path = join(folder, `file${files++}`);
  writeFileSync(path, content);
  return path;
}
const run = (content, ...args) => qmc(["value", saved(content), ...MARKET, ...args]);

const CLEAN =
  "id,design,years,participation,cap,premium\n007,annual-reset,3,1.025,0.06,100000\nZoë,monthly-sum,2,1,0.02,2500.5\n";
const clean = run(CLEAN);

test("a file's results are those of QMC.EIA, beside its labels", async () => {
  expect(clean.status).toBe(0);
  const [header, first] = parse(clean.stdout);
  expect(header).toEqual(["id", "price", "contract", "stderr", "delta", "vega", "error"]);
  const expected = await value('=QMC.EIA("annual-reset", 3, 4%, 1.5%, 18%, 1.025, 6%, 0, , "premium=100000")');
  expect(first.slice(0, 2)).toEqual(["007", String(expected)]);
});

const PARTS = {
  "xl/_rels/workbook.xml.rels":
    '<Relationships><Relationship Id="a" Target="/xl/notes.xml"/><Relationship Id="b" Target="data.xml"/><Relationship Id="c" Type="x/sharedStrings" Target="texts.xml"/></Relationships>',
  "xl/workbook.xml":
    '<workbook xmlns:r="r"><sheets><sheet name="Notes" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>',
  "xl/notes.xml": '<worksheet><sheetData><row><c t="s"><v>0</v></c></row></sheetData></worksheet>',
  "xl/texts.xml": `<sst>${"id,design,years,floor,participation,cap,premium,007".replace(/(\w+),?/g, "<si><t>$1</t></si>")}<si><r><t>annual</t></r><r><t>-reset</t></r><rPh><t>x</t></rPh></si></sst>`,
  "xl/data.xml":
    `<worksheet><sheetData><row r="2">${[0, 1, 2, 3, 4, 5, 6].map((at) => `<c t="s"><v>${at}</v></c>`).join("")}</row>` +
    '<row r="3"><c t="s"><v>7</v></c><c t="s"><v>8</v></c><c><v>3</v></c><c r="E3"><v>1.025</v></c><c><f>3%*2</f><v>6E-2</v></c><c><v>100000</v></c></row>' +
    '<row r="9"><c t="inlineStr"><is><t>Zo&#235;</t></is></c><c t="str"><v>monthly-sum</v></c><c><v>2</v></c><c/><c><v>1</v></c><c><v>0.02</v></c><c><v>2500.5</v></c></row></sheetData></worksheet>',
};
const workbook = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));

test.each([
  [
    "with a byte-order mark, titles and blank rows",
    `\ufeffIn force, "draft\r\n\r\n${CLEAN.replace("design", " Design ").replaceAll("\n", "\r\n,,,,,\r\n")}`,
  ],
  ["as UTF-16 with tabs", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["in a Windows code page", Buffer.from(CLEAN, "latin1")],
  ["with semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",").replace("100000", "100.000")],
  ["with quotes, percent signs and thousands", CLEAN.replace("0.06,100000", '6%,"100,000"')],
  ["as a workbook", workbook(PARTS)],
])("the same file %s gives the same results", (_, content) => expect(run(content).stdout).toBe(clean.stdout));

test("a formula that was never calculated is not an empty cell", () => {
  const { stdout } = run(workbook({ ...PARTS, "xl/data.xml": PARTS["xl/data.xml"].replace("<v>6E-2</v>", "") }));
  expect(parse(stdout)[1][6]).toMatch(/cap is "#NOT CALCULATED"/);
});

test("a number that could mean two things is not guessed", () => {
  const mixed = "design;years;cap;floor;premium\nannual-reset;1;0,06;0.01;100.000\n";
  expect(run(mixed).stdout).toMatch(/could be 100000 or a decimal/);
  expect(parse(run(mixed, "--decimal", "comma").stdout)[1][2]).toMatch(/^99\d{3}\./);
});

test("a bad row spoils no other, and labels stay text", () => {
  const good = "trigger,1,0.05";
  const lines = [
    "id,design,years,cap",
    `=1+1,${good}`,
    `"stray,${good}`,
    `"two\nlines",${good}`,
    "long,trigger,1,0,05",
    "short,annual-reset,1",
    `@last,${good}`,
  ];
  const { stdout, status } = run(lines.join("\n"));
  const rows = parse(stdout).slice(1);
  expect(status).toBe(1);
  expect(rows.map(([id]) => id)).toEqual(["'=1+1", '"stray', "two\nlines", "long", "short", "'@last"]);
  const [[, price]] = rows;
  expect(rows.map((row) => row[1])).toEqual([price, price, price, "", "", price]);
  expect(rows[3][6]).toMatch(/5 cells and the header has 4/);
});

test("results can be a workbook, and curves and options can be given", async () => {
  const output = join(folder, "values.xlsx");
  const curve = saved("Tenor;Zero rate\n1;0,03\n5;4,5%\n");
  run(
    "id,design,years\n=A1<&_x0041_,annual-reset,3\n",
    "--rate",
    curve,
    "--options",
    "lapse=5%; surrenderCharge=8%|6%",
    "-o",
    output,
  );
  const rows = [];
  for await (const stretch of (await openTable(await fileSource(output), {}, () => true)).rows()) rows.push(...stretch);
  const formula =
    '=QMC.EIA("annual-reset", 3, {1,0.03;5,0.045}, 1.5%, 18%, , , , , "lapse=5%", "surrenderCharge", {0.08;0.06})';
  expect(rows[1].slice(0, 2)).toEqual(["=A1<&_x0041_", await value(formula)]);
});

const many = (count) =>
  `id,design,years,cap,guarantee\n${Array.from({ length: count }, (_, at) => `"p\n${at}",annual-reset,5,${0.03 + at * 1e-6},${at % 9 ? 0 : 1.1}\n`).join("")}`;

test("the digits do not depend on the number of workers", () => {
  const [one, three] = ["1", "3"].map((workers) => run(many(1500), "--workers", workers).stdout);
  expect(parse(one).map(([id]) => id)).toEqual(parse(many(1500)).map(([id]) => id));
  expect(three).toBe(one);
});

test("a failure or an interrupt leaves the old output as it was", async () => {
  const output = saved("old");
  const drafts = () => readdirSync(folder).filter((name) => name.endsWith(".part"));
  expect(run(`${many(600)}${"x".repeat(2e6)}`, "-o", output).stderr).toMatch(/a line of more than/);
  const child = spawn(process.execPath, [PROGRAM, "value", saved(many(100_000)), ...MARKET, "-o", output]);
  await vi.waitFor(() => expect(drafts()).toHaveLength(1), { timeout: 10_000, interval: 10 });
  child.kill("SIGINT");
  await once(child, "exit");
  expect(readFileSync(output, "utf8")).toBe("old");
  if (process.platform !== "win32") expect(drafts()).toEqual([]);
});

test("what cannot be valued is said plainly", () => {
  const path = saved(CLEAN);
  expect(qmc(["value", path, "--rate", "4%"]).stderr).toMatch(/Give --dividend/);
  expect(qmc(["value", path, ...MARKET, "-o", path]).stderr).toMatch(/would be lost/);
  const withoutVolatility = saved("design,years,vol\nannual-reset,1,\n");
  expect(qmc(["value", withoutVolatility, ...MARKET.slice(0, 4)]).stdout).toMatch(/vol is 0 or blank/);
  expect(run("").stderr).toMatch(/no header row/);
  expect(run(workbook(PARTS).subarray(0, 200)).stderr).toMatch(/cannot be read as a workbook/);
});

test.each([
  ["policy,design,years,cap,premium,agent", "A,annual-reset,7,6%,1000,4471", "B,annual-reset,7,6%,4471"],
  ["policy,design,years,premium,cap,floor,note", "A,annual-reset,7,1000,6%,0,", "B,annual-reset,7,100,000,6%,0,"],
])("a shifted row under %s is an error", (header, good, shifted) => {
  const errors = (...rows) =>
    parse(run([header, ...rows].join("\n")).stdout)
      .slice(1)
      .map((row) => row.at(-1));
  const refusal = expect.stringContaining("wrong columns");
  expect(errors(good, shifted)).toEqual(["", refusal]);
  expect(errors(shifted)).toEqual([refusal]);
});

test("every row may end in a separator that the header lacks", () =>
  expect(run(CLEAN.replace(/(\d)\n/g, "$1,\n")).stdout).toBe(clean.stdout));

test("semicolons alone do not settle the decimal mark", () => {
  const file = "design;years;elapsed;account;premium\nannual-reset;3;1;1.085;2000\n";
  expect(run(file).stdout).toMatch(/Give --decimal/);
  expect(run(file, "--decimal", "point").stdout).toBe(run(file.replaceAll(";", ",")).stdout);
});

test("a curve's first rows are not dropped as titles", () => {
  const on = (curve) => run("design,years\nannual-reset,1\n", "--rate", saved(curve));
  const { stdout, status } = on("0.5,5.5%\n2,4%\n5,3%\n");
  expect(status).toBe(0);
  expect(on("As of,2025-12-31\nTenor,Rate\n6M,5.5%\n2,4%\n5Y,3%\n").stdout).toBe(stdout);
  expect(on("Months;Rate\n6;5,500%\n24;4%\n60;3%\n").stdout).toBe(stdout);
  expect(on("# Exported 2025-12-31\nTenor,Rate\n0.5,5.5%\n1,\n2,4%\n5,3%\n").stdout).toBe(stdout);
  expect(on("Tenor,Rate\n,5.5%\n2,4%\n").stderr).toMatch(/no tenor beside it/);
  expect(on("Tenor,Rate\n1,\n2,\n").stderr).toMatch(/no tenors with rates/);
  expect(on("O/N,5.5%\n2,4%\n5,3%\n").stderr).toMatch(/the tenor "O\/N"/);
});

test("an empty cell in a curve's file is a missing quote, with or without a header", () => {
  const withRate = (curve) => run(CLEAN, "--rate", saved(curve)).stdout;
  const expected = withRate("3,0.04\n12,0.05\n");
  expect(expected).toContain("007,");
  expect([withRate("1,\n3,0.04\n12,0.05\n"), withRate("3,0.04\n5,\n12,0.05\n")]).toEqual([expected, expected]);
});

test("--rate reads what QMC.CURVE reads, and what it prints", async () => {
  const table = '{"Date","6 Mo","2 Yr","10 Yr";"02/21/2025",4.3,4.19,4.42}';
  const expected = await value(`=QMC.EIA("annual-reset", 5, QMC.CURVE(${table}), 1.5%, 18%)`);
  const on = (curve, ...args) => run("design,years\nannual-reset,5\n", "--rate", saved(curve), ...args);
  const price = (...args) => Number(parse(on(...args).stdout)[1][1]);
  expect(price("Date,6 Mo,2 Yr,10 Yr\n02/21/2025,4.3,4.19,4.42\n02/20/2025,4,4,4\n")).toBe(expected);
  expect(price("Tenor,Par yield,\n0.5,4.3%,\n2,4.19%,\n10,4.42%,\n")).toBeCloseTo(expected, 13);
  expect(price(qmc(["eval", `=QMC.CURVE(${table})`]).stdout)).toBeCloseTo(expected, 9);
  const unnamed = "Maturity,Yield\n6 Mo,4.3\n2 Yr,4.19\n10 Yr,4.42\n";
  expect(on(unnamed).stderr).toMatch(/Under --curve-options, add quote=par/);
  expect(price(unnamed, "--curve-options", "quote=par")).toBe(expected);
});

test("a column's unit is settled by the whole file, and a total is left out", () => {
  const rows = Array.from({ length: 2000 }, (_, at) => `${at},annual-reset,1,"$1,000.00",${at < 1999 ? 0.75 : 1.5}`);
  const { stdout, stderr, status } = run(["id,design,years,premium,spread (%)", ...rows, "TOTAL,,,2000000"].join("\n"));
  const [, first] = parse(run("id,design,years,premium,spread\n0,annual-reset,1,1000,0.0075").stdout);
  expect([status, parse(stdout).length, parse(stdout)[1]]).toEqual([0, 2001, first]);
  expect(stderr).toMatch(/Rows of totals.*: 1/);
});

test.each([
  ["", 45158],
  ['<workbookPr date1904="1"/>', 45158 - 1462],
])("a workbook's date goes out as a date %s", async (properties, serial) => {
  const text = (...words) => words.map((word) => `<c t="inlineStr"><is><t>${word}</t></is></c>`).join("");
  const dated = workbook({
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Target="data.xml"/><Relationship Id="b" Type="x/styles" Target="styles.xml"/></Relationships>',
    "xl/workbook.xml": `<workbook xmlns:r="r">${properties}<sheets><sheet name="Data" r:id="a"/></sheets></workbook>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0 &quot;days&quot;"/><numFmt numFmtId="165" formatCode="dd/mm/yyyy"/></numFmts>' +
      '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    "xl/data.xml":
      `<worksheet><sheetData><row>${text("Issue date", "Lag", "Note", "design", "years")}</row>` +
      `<row><c s="2"><v>${serial}</v></c><c s="1"><v>45000</v></c>${text("#N/A", "annual-reset")}<c><v>1</v></c></row></sheetData></worksheet>`,
  });
  expect(parse(run(dated).stdout)[1].slice(0, 2)).toEqual(["2023-08-20", "45000"]);
  const output = join(folder, "dated.xlsx");
  run(dated, "-o", output, "--options", "randomization=none; points=128");
  const rows = [];
  for await (const stretch of (await openTable(await fileSource(output), {}, () => true)).rows()) rows.push(...stretch);
  expect(rows[1].slice(0, 3)).toEqual([new Date("2023-08-20"), 45000, "#N/A"]);
  // The label stays text, and only the missing error bar is an error.
  const sheet = strFromU8(unzipSync(readFileSync(output))["xl/worksheets/sheet1.xml"]);
  expect(sheet.match(/<c t="e"><v>#N\/A/g)).toHaveLength(1);
});
