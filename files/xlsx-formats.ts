// A workbook stores a date or a policy number as a plain number, which only its style marks
// (ECMA-376, part 1, section 18.8.30).
import type { FileCell } from "../functions/reading/row-source";
import { dateOfSerial } from "../src/market/days";
import type { Source } from "./source";
import { elementsOf, readWhole } from "./xlsx-parts";

/** The formats that need no code and show a date. The later ones are East Asian. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

const isDateCode = (code: string): boolean => /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));

/** From the last day of 1899 to the first of 1904, where some Mac workbooks start. */
const DAYS_TO_1904 = 1462;
/** From 1 March 1900, after the leap day that Excel invents, to the end of 9999. */
const [FIRST_SERIAL, END_SERIAL] = [61, 2_958_466];

/** Writes a whole number as a format such as 00000000, 000-00-0000 or "P"00000 shows it. Undefined for any other format. */
function padderOf(code: string): ((value: number) => string) | undefined {
  const [positive] = code.replace(/\[[^\]]*\]|_./g, "").split(";");
  if (!/^(0|[- ]|\\[-/ a-z]|"[-/ a-z]*")+$/i.test(positive)) return undefined;
  const pattern = positive.replace(/["\\]/g, "").trim();
  const width = pattern.split("0").length - 1;
  // What ends in a word is an amount with its unit, as in 00" years".
  if (width < 2 || !/^[0a-z].*0$/i.test(pattern)) return undefined;
  return (value) => {
    const digits = String(value).padStart(width, "0");
    // Digits beyond the format's own go before its first.
    let [from, to] = [0, digits.length - width];
    return pattern.replace(/0/g, () => digits.slice(from, (from = ++to)));
  };
}

/** Gives a stored number as a Date if its style shows it as one, and as text if its style pads it with zeros. */
export async function formatReader(
  source: Source,
  stylesPart: string | undefined,
): Promise<(value: number, style: number) => FileCell> {
  const [properties] = await elementsOf(source, "xl/workbook.xml", "workbookPr");
  const offset = /^(1|true)$/.test(properties?.date1904 ?? "") ? DAYS_TO_1904 : 0;
  const codes = new Map<number, string>();

  function readerOf(id: number): ((value: number) => FileCell) | undefined {
    const code = codes.get(id);
    if (code === undefined ? isBuiltInDate(id) : isDateCode(code))
      return (value) =>
        value + offset >= FIRST_SERIAL && value + offset < END_SERIAL ? dateOfSerial(value + offset) : value;
    const padded = padderOf(code ?? "");
    // Such a format would round a fraction, which must not be lost.
    return padded && ((value) => (Number.isSafeInteger(value) && value >= 0 ? padded(value) : value));
  }

  const readers: ReturnType<typeof readerOf>[] = [];
  let section = "";
  if (stylesPart) {
    await readWhole(source, stylesPart, {
      open(tag, { numFmtId = "0", formatCode = "" }) {
        if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(tag)) section = tag;
        else if (tag === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
        else if (tag === "xf" && section === "cellXfs") readers.push(readerOf(Number(numFmtId)));
      },
    });
  }
  return (value, style) => readers[style]?.(value) ?? value;
}
