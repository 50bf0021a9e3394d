// A workbook stores a date as a number, which only its style marks (ECMA-376, part 1, section 18.8.30).
import { dateOfSerial } from "../../src/market/days";
import { elementsOf, readWhole } from "./xlsx-parts";

/** The formats that need no code and show a date. The later ones are East Asian. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

const isDateCode = (code: string): boolean => /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));

/** From the last day of 1899 to the first of 1904, where some Mac workbooks start. */
const DAYS_TO_1904 = 1462;
/** From 1 March 1900, after the leap day that Excel invents, to the end of 9999. */
const [FIRST_SERIAL, END_SERIAL] = [61, 2_958_466];

/** Gives a stored number as a Date if its style shows it as one. */
export async function dateReader(
  path: string,
  stylesPart: string | undefined,
): Promise<(value: number, style: number) => number | Date> {
  const codes = new Map<number, string>();
  const isDate: boolean[] = [];
  let section = "";
  if (stylesPart) {
    await readWhole(path, stylesPart, {
      open(tag, { numFmtId = "0", formatCode = "" }) {
        const id = Number(numFmtId);
        if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(tag)) section = tag;
        else if (tag === "numFmt" && section === "numFmts") codes.set(id, formatCode);
        else if (tag === "xf" && section === "cellXfs")
          isDate.push(codes.has(id) ? isDateCode(codes.get(id)!) : isBuiltInDate(id));
      },
    });
  }
  const [properties] = await elementsOf(path, "xl/workbook.xml", "workbookPr");
  const offset = /^(1|true)$/.test(properties?.date1904 ?? "") ? DAYS_TO_1904 : 0;
  return (value, style) => {
    const serial = value + offset;
    return isDate[style] && serial >= FIRST_SERIAL && serial < END_SERIAL ? dateOfSerial(serial) : value;
  };
}
