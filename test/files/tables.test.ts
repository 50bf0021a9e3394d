// The readers, given a File as a browser would give it. test/cli/ has them on files of policies.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { fileSource } from "../../cli/file-source";
import { openTable } from "../../files/open-table";
import { csvChunks, xlsxChunks } from "../../files/result-files";
import { blobSource } from "../../files/source";

const sourceOf = (...parts) => blobSource(new File(parts, "book"));
const open = (content, settings = {}) => openTable(sourceOf(content), settings, () => false);

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}
const rowsIn = async (content, settings) => (await all((await open(content, settings)).rows())).flat();

function workbook(cells, formats = [], options = {}) {
  const each = (items, write) => items.map(write).join("");
  const parts = {
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Target="/xl/a.xml"/><Relationship Id="b" Target="../xl/./a.xml"/>' +
      '<Relationship Id="s" Type="x/styles" Target="styles.xml"/></Relationships>',
    "xl/workbook.xml":
      '<workbook xmlns:r="r"><sheets><sheet name="Old" state="hidden" r:id="a"/><sheet name="May" r:id="a"/><sheet name="June" r:id="b"/></sheets></workbook>',
    "xl/styles.xml":
      `<styleSheet><numFmts>${each(formats, (code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`)}</numFmts>` +
      `<cellXfs>${each(formats, (_, at) => `<xf numFmtId="${164 + at}"/>`)}</cellXfs></styleSheet>`,
    "xl/a.xml": `<worksheet><sheetData><row>${each(cells, (value, at) => `<c s="${at}"><v>${value}</v></c>`)}</row></sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), options);
}

/** The same archive with every size and place in its zip64 form, as some exporters write it however small. */
function asZip64(archive) {
  const plain = Buffer.from(archive);
  const long = (...values) => Buffer.from(new BigUint64Array(values.map(BigInt)).buffer);
  const hex = (text) => Buffer.from(text, "hex");
  const start = plain.readUInt32LE(plain.length - 6);
  const records = [];
  for (let at = start; at < plain.length - 22; at += 46 + plain.readUInt16LE(at + 28)) {
    const record = Buffer.from(plain.subarray(at, at + 46 + plain.readUInt16LE(at + 28)));
    const values = [24, 20, 42].map((place) => record.readUInt32LE(place));
    for (const place of [24, 20, 42]) record.writeUInt32LE(0xffffffff, place);
    record.writeUInt16LE(33, 30);
    records.push(Buffer.concat([record, hex("999901000001001800"), long(...values)]));
  }
  const directory = Buffer.concat(records);
  return Buffer.concat([
    plain.subarray(0, start),
    directory,
    ...[hex("504b0606"), long(44), hex("2d002d00"), long(0, records.length, records.length, directory.length, start)],
    ...[hex("504b060700000000"), long(start + directory.length), hex("01000000")],
    hex(`504b050600000000${"ff".repeat(12)}0000`),
  ]);
}

test.each([
  ["Title, with a comma\nid;rate;note\n1;0,5;a\n2;0,25;b\n", ["2", "0,25", "b"]],
  ["id\tamount\n1\t1,000.5\n2\t2,000.5\n", ["2", "2,000.5"]],
  ["id|name\n1|Lee, A\n2|Roy\n", ["2", "Roy"]],
  ['id,name\n1,"a;b"\n2,c;d\n', ["2", "c;d"]],
  ["id\n1\n2\n", ["2"]],
])("with no wanted row, the separator is the one that parts lines alike: %j", async (text, last) => {
  expect((await rowsIn(text)).at(-1)).toEqual(last);
});

test("a number padded with zeros is the text that the sheet shows, and no other number is", async () => {
  const cases = [
    [1234, "00000000", "00001234"],
    [0, "0000", "0000"],
    [123456, "0000", "123456"],
    [1234567, "000\\-00\\-0000", "001-23-4567"],
    [123456, "00-00", "1234-56"],
    [42, '"FA"00000;@', "FA00042"],
    [12.5, "0000", 12.5],
    [-12, "0000", -12],
    [7, "0", 7],
    [7, "00.00", 7],
    [7, "00%", 7],
    [7, '00" years"', 7],
    [7, "00E+00", 7],
  ];
  const [values, formats, shown] = [0, 1, 2].map((column) => cases.map((each) => each[column]));
  expect(await rowsIn(workbook(values, formats))).toEqual([shown]);
});

test("a workbook names its sheets, and a message names the host's own setting", async () => {
  const book = workbook([1]);
  expect(await open(book)).toMatchObject({ sheets: ["May", "June"], sheet: "May" });
  expect(await open(book, { sheet: "june" })).toMatchObject({ sheet: "June" });
  expect(await rowsIn(book, { sheet: "june" })).toEqual([[1]]);
  const remedy = (setting, choices) => `set ${setting} to ${choices}`;
  await expect(open(book, { sheet: "July", remedy })).rejects.toThrow('set sheet to "Old", "May" or "June".');
  expect((await open(new Uint8Array([0x61, 0xe9, 0x62]))).notice).toMatch(/save it as UTF-8\.$/);
});

test("zip64 and stored archives are read, and a changed digit or a lost end is refused", async () => {
  const stored = workbook([123456], [], { level: 0 });
  for (const book of [stored, asZip64(stored), asZip64(workbook([123456]))])
    expect(await rowsIn(book)).toEqual([[123456]]);
  const changed = Buffer.from(stored);
  changed.write("9", changed.indexOf("123456"));
  await expect(rowsIn(changed)).rejects.toThrow(/book cannot be read as a workbook \(it is damaged/);
  await expect(rowsIn(stored.subarray(0, -30))).rejects.toThrow(/damaged or incomplete/);
});

test("a workbook with any one byte changed reads as before or is refused", async () => {
  const book = workbook([1.25, 77], ["0.00", "0000"]);
  const change = fc.asyncProperty(fc.nat(book.length - 5), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
    const changed = book.map((byte, place) => (place === at + 4 ? byte ^ bits : byte));
    const outcome = await rowsIn(changed).catch((error) => error.name);
    expect([[[1.25, "0077"]], "InputError"]).toContainEqual(outcome);
  });
  await fc.assert(change, { seed: 1, numRuns: 300 });
});

test.each([csvChunks, xlsxChunks])("a long file comes back whole, in short stretches: %#", async (write) => {
  const rows = Array.from({ length: 40_000 }, (_, at) => [`é${at}`, `two\nlines ${Math.sin(at)}`, "a, b"]);
  const source = sourceOf(...(await all(write([rows]))));
  const file = await openTable(source, {}, () => false);
  const stretches = await all(file.rows());
  expect(JSON.stringify(stretches.flat()) === JSON.stringify(rows)).toBe(true);
  expect(Math.max(...stretches.map(({ length }) => length))).toBeLessThan(2000);
  expect(file.fraction()).toBe(1);
});

test("a file on disk that changes between two readings is refused", async () => {
  const folder = mkdtempSync(join(tmpdir(), "qmc-files-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "block.csv");
  writeFileSync(path, "a,b\n1,2\n");
  const file = await openTable(await fileSource(path), {}, () => false);
  appendFileSync(path, "3,4\n");
  await expect(all(file.rows())).rejects.toThrow(/changed while it was being read/);
  await expect(fileSource(folder)).rejects.toThrow(/is not a file/);
  await expect(fileSource(join(folder, "none"))).rejects.toThrow(/there is no such file/);
});
