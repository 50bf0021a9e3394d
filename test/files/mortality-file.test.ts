import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readMortalityFiles } from "../../files/mortality-file";
import { blobSource } from "../../files/source";
import { mortalityOptions, mortalityTable } from "../../functions/reading/fields/mortality";
import { rowsOf, selectExport, selectRates } from "../support/mortality";

const cellsOf = (...contents) => readMortalityFiles(contents.map((content) => blobSource(new File([content], "toy"))));
const table = async (...contents) => mortalityTable.read(await cellsOf(...contents), "table");

/** Windows-1252 has its dash at 0x96. */
function csv(rows) {
  const lines = rows
    .filter((row) => row.length > 1)
    .map((row) => row.map((cell) => (String(cell).includes(",") ? `"${cell}"` : cell)).join());
  return Buffer.from(lines.join("\r\n").replaceAll("–", "\x96"), "latin1");
}

const axis = (first, rates) => `<Axis>${rates.map((rate, at) => `<Y t="${first + at}">${rate}</Y>`).join("")}</Axis>`;
const part = (axes, values) =>
  `<Table><MetaData><ScalingFactor>0</ScalingFactor>${Object.entries(axes)
    .map(([name, last]) => `<AxisDef><AxisName>${name}</AxisName><MaxScaleValue>${last}</MaxScaleValue></AxisDef>`)
    .join("")}</MetaData><Values>${values}</Values></Table>`;
const xtbml = (code, type, parts) =>
  `\ufeff<?xml version="1.0"?>\n<XTbML><ContentClassification><ContentType tc="${code}">${type}</ContentType>` +
  `<TableName>Toy – Female</TableName></ContentClassification>${parts}</XTbML>`;
const selectXml = (first) =>
  xtbml(
    4,
    "Insured Lives Mortality",
    part(
      { Age: 1, Duration: 2 },
      `<Axis t="0">${axis(1, [first, 0.002])}</Axis><Axis t="1">${axis(1, [0.0015, 0.003])}</Axis>`,
    ) + part({ Age: 4 }, axis(2, [0.004, 0.005, 1])),
  );

test("a CSV export and an XTbML file make a table by sex, and an empty rate stays empty", async () => {
  expect(await table(csv(selectExport("Male")), selectXml(""))).toEqual({
    male: selectRates(),
    female: selectRates(null),
  });
  expect(await table(Buffer.from(selectXml(0.001), "utf16le"))).toEqual({ female: selectRates() });
});

test("a scale by year is read as one, and never as a table", async () => {
  const scale = xtbml(
    22,
    "Other",
    part({ Age: 65, Year: 2021 }, `<Axis t="65">${axis(2020, ["-0.01", "0.000"])}</Axis>`),
  );
  expect(mortalityOptions.improvement.read(await cellsOf(scale), "improvement")).toEqual({
    female: { firstAge: 65, firstYear: 2020, rates: [[-0.01, 0]] },
  });
  await expect(table(scale)).rejects.toThrow(/seems to be an improvement scale/);
});

test("semicolons and decimal commas are read, whatever the titles hold", async () => {
  expect(await table("Toy, male\nMade up, twice\nAge;qx\n0;0,009\n1;0,011\n")).toEqual({
    male: { firstAge: 0, rates: [0.009, 0.011] },
  });
});

test("a workbook's sheets are read by the sexes in their names", async () => {
  const sheets = { Notes: "Made up", Male: "Age|qx; 65|0.009", Female: "Age|qx; 65|0.007" };
  const each = (write) => Object.keys(sheets).map(write).join("");
  const cell = (value) => `<c t="${typeof value === "string" ? "str" : "n"}"><v>${value}</v></c>`;
  const sheet = (text) =>
    `<worksheet>${rowsOf(text)
      .map((row) => `<row>${row.map(cell).join("")}</row>`)
      .join("")}</worksheet>`;
  const parts = [
    ["xl/_rels/workbook.xml.rels", `<all>${each((name) => `<Relationship Id="${name}" Target="${name}"/>`)}</all>`],
    ["xl/workbook.xml", `<workbook>${each((name) => `<sheet name="${name}" r:id="${name}"/>`)}</workbook>`],
    ...Object.entries(sheets).map(([name, text]) => [`xl/${name}`, sheet(text)]),
  ];
  expect(await table(zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)]))))).toEqual({
    male: { firstAge: 65, rates: [0.009] },
    female: { firstAge: 65, rates: [0.007] },
  });
});

test.each([
  ["", /toy has no ages with rates/],
  ["<html><body/></html>", /XML of another kind/],
  [selectXml(0.001).slice(0, -30), /toy cannot be read as XTbML/],
  [selectXml(0.001).replace('<Y t="2">0.002', '<Y t="1">0.002'), /two rates at age 0/],
])("a bad file is refused by name: %#", async (content, message) => {
  await expect(cellsOf(content)).rejects.toThrow(message);
});
