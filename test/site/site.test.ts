import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { JSDOM } from "jsdom";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { examples } from "../../examples";
import { writeSite } from "../../scripts/site/write";
import { value } from "../support/sheet";
import { readXlsx } from "../support/xlsx";

/** With characters that XML and replacement patterns would misread. */
const BASE = "https://example.com/r&d/$&/";

const SHARED_FOLDER = String.raw`\\SERVER\R&D`;

const folder = mkdtempSync(join(tmpdir(), "qmc-site-"));
beforeAll(() => writeSite(BASE, folder, SHARED_FOLDER), 180_000);
afterAll(() => rmSync(folder, { recursive: true }));

const read = (path: string): string => readFileSync(join(folder, path), "utf8");
const manifest = (): Document => new JSDOM(read("manifest.xml"), { contentType: "text/xml" }).window.document;
const isOnSite = (url: string): boolean => url.startsWith(BASE) && existsSync(join(folder, url.slice(BASE.length)));
const attributes = (page: Document, name: string): string[] =>
  [...page.querySelectorAll(`[${name}]`)].map((element) => element.getAttribute(name)!);

test("every address in the manifest and in functions.json is a file of the site", () => {
  const urls = [
    ...attributes(manifest(), "DefaultValue").filter((value) => value.startsWith("http")),
    ...JSON.parse(read("functions.json")).functions.map(({ helpUrl }: { helpUrl: string }) => helpUrl),
  ];
  expect(urls).toEqual(expect.arrayContaining([`${BASE}index.html`, `${BASE}help/qmc-asian.html`]));
  expect(urls.filter((url) => !isOnSite(url))).toEqual([]);
});

test("the install page offers the manifest and the examples, and needs no terminal", () => {
  const page = new JSDOM(read("install.html")).window.document;
  expect(page.querySelector("a[download]")!.getAttribute("href")).toBe("manifest.xml");
  expect(attributes(page, "href")).toEqual(expect.arrayContaining(examples.map(({ id }) => `examples/${id}.xlsx`)));
  for (const text of [`${BASE}manifest.xml`, "#NAME?", "#BUSY!"]) expect(page.body.textContent).toContain(text);
  expect(page.body.textContent).not.toContain("npm");
});

test("no link or picture of the help is broken, and no picture comes from elsewhere", () => {
  const pages = ["install.html", ...readdirSync(join(folder, "help")).map((name) => `help/${name}`)];
  const broken = pages
    .filter((path) => path.endsWith(".html"))
    .flatMap((path) => {
      const page = new JSDOM(read(path)).window.document;
      const links = attributes(page, "href").filter((link) => !link.startsWith("http"));
      return [...links, ...attributes(page, "src")].flatMap((link) => {
        const url = new URL(link, BASE + path);
        const [file, anchor] = decodeURI(url.href).split("#");
        const isFound = isOnSite(file) && (!anchor || read(file.slice(BASE.length)).includes(`id="${anchor}"`));
        return isFound ? [] : url.href;
      });
    });
  expect([...new Set(broken)]).toEqual([]);
});

const workbook = (id: string) => readXlsx(join(folder, `examples/${id}.xlsx`));

function numbersOf(id: string): (address: string) => number {
  const { cells } = workbook(id);
  return (address) => cells[address].value as number;
}

describe.each(examples)("the workbook of $name", ({ id }) => {
  test("gives every part a type and a link", () => {
    const { parts } = workbook(id);
    const names = Object.keys(parts).filter((name) => name.startsWith("xl/") && name.endsWith(".xml"));
    const linked = Object.entries(parts).flatMap(([name, part]) =>
      attributes(part, "Target").map((target) => posix.join(name, "../..", target)),
    );
    expect(linked.sort()).toEqual(names.sort());
    expect(attributes(parts["[Content_Types].xml"], "PartName").sort()).toEqual(names.map((name) => `/${name}`));
  });

  test("binds its formulas to the add-in, and stores a value for each", () => {
    const { parts, cells } = workbook(id);
    const formulas = Object.values(cells).filter(({ formula }) => formula);
    const ours = formulas.filter(({ formula }) => formula!.includes("QMC"));
    expect(formulas.filter(({ value }) => value === undefined || /^[#=]|NaN/.test(String(value)))).toEqual([]);
    expect(ours.filter(({ formula, spill }) => !spill || formula!.includes("QMC."))).toEqual([]);

    const extension = parts["xl/webextensions/webextension1.xml"];
    const listed = [...extension.getElementsByTagName("we:customFunctionIds")].map((each) => each.textContent);
    expect(listed.length).toBeGreaterThan(1);
    expect(new Set(listed)).toEqual(new Set(ours.flatMap(({ formula }) => formula!.match(/_xldudf_QMC_\w+/g))));
    const [reference] = extension.getElementsByTagName("we:reference");
    expect(reference.getAttribute("id")).toBe(manifest().querySelector("Id")!.textContent);
  });
});

/** The mean of a payoff of the index's one-year return, discounted, in the examples' market. By the midpoint rule. */
function yearlyValue(payoff: (gain: number) => number, vol: number): number {
  const step = 1e-4;
  let total = 0;
  for (let z = -8 + step / 2; z < 8; z += step) {
    total += payoff(Math.exp(0.04 - 0.015 - vol ** 2 / 2 + vol * z) - 1) * Math.exp(-(z ** 2) / 2);
  }
  return (Math.exp(-0.04) * total * step) / Math.sqrt(2 * Math.PI);
}

test("the rate sheet's rates cost their budget, under the model that its quotes were made from", async () => {
  const at = numbersOf("annuity-pricing");
  const european = (type: string, strike: number): Promise<number> =>
    value(`QMC.EUROPEAN("${type}", 1, ${strike}, 4%, 1.5%, QMC.HESTON(0.03, 1.5, 0.045, 0.6, -0.7), 1)`);
  const callSpread = async (low: number, high: number) =>
    (await european("call", low)) - (await european("call", high));
  const costs = [
    await callSpread(1, 1 + at("B22")),
    (at("E22") * (await callSpread(0.999, 1.001))) / 0.002,
    at("F22") * (await european("call", 1)),
    (await callSpread(1, 1 + at("G22"))) - (await european("put", 0.9)),
  ];
  // The quotes are rounded to a tenth of a point, which is worth 0.0002 on an option.
  for (const cost of costs) expect(Math.abs(cost - at("A22"))).toBeLessThan(2e-4);
  expect(workbook("annuity-pricing").cells.B19).toMatchObject({ spill: "B19:E24", format: "0.00%" });
  expect(at("E5") / at("E8")).toBeGreaterThan(1.1);
  expect(at("E10")).toBeCloseTo(at("B10") - at("E9"), 6);
});

test("the options are priced on the sheet's terms", () => {
  const at = numbersOf("exotic-options");
  expect(at("E6")).toBeCloseTo(
    yearlyValue((gain) => Math.max(0, 100 * gain), 0.2),
    5,
  );
  // The table's middle cell is the Asian option above it.
  expect(Math.abs(at("D23") - at("E8"))).toBeLessThan(0.01);
});

test("the cash-flow test's CTE follows from its own cells, and no reserve is under the cash value", () => {
  const at = numbersOf("cash-flow-test");
  const reserves = Array.from({ length: 256 }, (_, row) => at(`B${55 + row}`)).sort((left, right) => right - left);
  // 30% of 256 scenarios is 76.8.
  const tail = reserves.slice(0, 76).reduce((total, reserve) => total + reserve, 0.8 * reserves[76]);
  expect(at("I5")).toBeCloseTo(tail / 76.8, 6);
  // Each row's surrender charge in the policy year under way.
  const charges = [0.03, 0.03, 0.04, 0.06, 0.04, 0.07, 0.07, 0.09];
  const cashValue = charges.reduce((total, charge, row) => total + at(`I${16 + row}`) * (1 - charge), 0);
  expect(reserves.at(-1)).toBeCloseTo(cashValue, 6);
  expect(at("I5")).toBeGreaterThan(cashValue);
});

test.each([
  ["", "developer", "Registry"],
  ["central/", "EXCatalog", "EXCatalog"],
  ["shared-folder/", SHARED_FOLDER, "FileSystem"],
])("the install page links to examples/%s, which name the store %s", (copy, store, storeType) => {
  const links = attributes(new JSDOM(read("install.html")).window.document, "href");
  for (const { id } of examples) {
    const path = `examples/${copy}${id}.xlsx`;
    const extension = readXlsx(join(folder, path)).parts["xl/webextensions/webextension1.xml"];
    const [reference] = extension.getElementsByTagName("we:reference");
    expect([reference.getAttribute("store"), reference.getAttribute("storeType")]).toEqual([store, storeType]);
    expect(links).toContain(path);
  }
});
