// The words about a table: plain titles, or the keys of an export from mort.soa.org.
import type { Sex } from "../../../src/annuities/mortality";
import { InputError } from "../../../src/errors";
import { isBlank, isText, quote, type Cell } from "../cells";
import { isNumber, toNumber } from "../numbers";
import { wordsOf } from "../words";
import { isExportCorner, textOf, type Block, type Row } from "./blocks";
import { contentIn, isAgeHeading, otherRateIn, placesIn, sexIn, sexNamed, stepIn, type Content } from "./headings";

export interface Caption {
  /** A text for each column, empty where it has none. */
  readonly headings: readonly string[];
  readonly sex?: Sex;
  readonly content?: Content;
  /** The power of ten by which the rates were multiplied. */
  readonly places?: number;
  /** An export's own account of its last age and its last column, which shows a range that was cut short. */
  readonly ends?: readonly (number | undefined)[];
  /** Whether an export says that its columns are durations or years, though there be only one. */
  readonly isGrid?: boolean;
}

const filledIn = (row: Row): Cell[] => row.filter((cell) => !isBlank(cell));

const lineOf = (row: Row): string => filledIn(row).join(" ");

function sexOfTitles(lines: readonly string[], name: string): Sex | undefined {
  // "Sex: F" and a lone "M" are as plain as the whole word.
  const sexes = lines.flatMap((line) => sexNamed(line.replace(/^\s*(sex|gender)\W*/i, "")) ?? sexIn(line, true) ?? []);
  if (new Set(sexes).size > 1)
    throw new InputError(`${name} has one title or note for males and another for females. Keep the one that is true.`);
  return sexes[0];
}

/** A row with Male over some columns and Female over others. */
const isSexRow = (row: Row): boolean => new Set(row.map((cell) => sexIn(textOf(cell))).filter(Boolean)).size > 1;

function isHeader(row: Row, body: readonly Row[]): boolean {
  const [first, ...others] = filledIn(row);
  if (others.length > 0) return !textOf(first).endsWith(":");
  // A title starts over the first column, or before it.
  const isIndented = body.some((each) => each.slice(0, row.indexOf(first)).some((cell) => !isBlank(cell)));
  return isIndented || (isAgeHeading(textOf(first)) && wordsOf(textOf(first)).length < 3);
}

/** Whether a row is the upper one of a header of two. */
function isUpperHeader(row: Row, lower: Row): boolean {
  const hasAges = row.some((cell, at) => isBlank(lower[at]) && isAgeHeading(textOf(cell)));
  return isSexRow(row) || (hasAges && filledIn(row).length > 1);
}

/** A merged heading is in the first of its cells, and stands over the others too. Ages and durations keep their own. */
function joinedHeadings(upper: Row, lower: Row): string[] {
  let group = "";
  return lower.map(textOf).map((heading, at) => {
    group = textOf(upper[at]) || group;
    if (heading === "") return textOf(upper[at]);
    const isOwn = isAgeHeading(heading) || isAgeHeading(group) || (stepIn(heading) !== undefined && !isSexRow(upper));
    return isOwn ? heading : `${group} ${heading}`.trim();
  });
}

function plainCaption({ above, body, below }: Block, name: string): Caption {
  const titles = [...above];
  const header = titles.length > 0 && isHeader(titles.at(-1)!, body) ? titles.pop()! : body[0].map(() => 0);
  const upper = titles.at(-1);
  const headings = upper && isUpperHeader(upper, header) ? joinedHeadings(upper, header) : header.map(textOf);
  const lines = [...titles, ...below].map(lineOf);
  const text = lines.join("; ");
  const other = otherRateIn(text);
  if (other) {
    throw new InputError(
      `${name} has "${other}" in its title or notes. If it holds yearly rates of death or improvement, leave those words out.`,
    );
  }
  const sex = headings.some((heading) => sexIn(heading)) ? sexIn(text, true) : sexOfTitles(lines, name);
  return { headings, sex, content: contentIn(text), places: placesIn(text, name) };
}

/** By the words of each key, as "table name". Those of an axis lose their lead of "Row, Column (if applicable)->". */
function keysIn(rows: readonly Row[], corner: number): Map<string, Row> {
  const keyOf = (cell: Cell): string => wordsOf(textOf(cell).split("->").at(-1)!).join(" ");
  return new Map(rows.map((row) => [keyOf(row[corner]), row.slice(corner + 1)]));
}

function exportedContent(type: string, title: string, name: string): Content | undefined {
  if (type === "") return contentIn(title);
  if (/projection scale|improvement/i.test(type)) return "improvement";
  if (/mortality|\bcso\b|\blife\b/i.test(type)) return "mortality";
  throw new InputError(`${name} has the content type ${quote(type)}, which is neither mortality nor its improvement.`);
}

/** @param earlier the caption of the table above, whose name serves the later tables of the same export */
function exportCaption(block: Block, corner: number, earlier: Caption | undefined, name: string): Caption {
  const keys = keysIn(block.above.slice(0, -1), corner);
  const value = (key: string, at = 0): string => textOf(keys.get(key)?.[at] ?? 0);
  const whole = (key: string): string => filledIn(keys.get(key) ?? []).join(", ");
  const number = (key: string, at = 0): number | undefined =>
    value(key, at) === "" ? undefined : toNumber(value(key, at), `The ${key} of ${name}`);
  // Titles that the user has put over it count too.
  const own = block.above
    .slice(
      0,
      block.above.findIndex((row) => /:$|^table #|^row/i.test(textOf(row[corner]))),
    )
    .map(lineOf);
  const titles = [whole("table name"), ...own];
  const inherited = Number(value("table")) > 1 ? earlier : undefined;

  const [down, across] = [value("axis name"), value("axis name", 1)];
  if ((down && !/age/i.test(down)) || (across && !/duration|year/i.test(across)) || value("axis name", 2))
    throw new InputError(`${name} is by ${whole("axis name")}. Give a table by age, and perhaps by duration or year.`);
  const places = number("scaling factor") || undefined;
  if (places !== undefined && !(Number.isInteger(places) && places > 0 && places < 10))
    throw new InputError(`${name} has a scaling factor of ${places}. It must be a power of ten from 0 to 9.`);
  return {
    headings: block.above.at(-1)!.map(textOf),
    sex: sexOfTitles(titles, name) ?? sexIn(whole("table description"), true) ?? inherited?.sex,
    content: exportedContent(whole("content type"), titles.join("; "), name) ?? inherited?.content,
    places: places ?? placesIn(own.join("; "), name),
    ends: [number("max scale value"), across ? number("max scale value", 1) : undefined],
    isGrid: across !== "",
  };
}

/** For the blocks of one stack. */
export function captionsOf(blocks: readonly Block[], name: string): Caption[] {
  const captions: Caption[] = [];
  for (const block of blocks) {
    const stray = block.below.find(
      (row) =>
        row.some((cell) => isNumber(cell) || isExportCorner(cell)) || /^table (#|name)/i.test(String(row.find(isText))),
    );
    if (stray) {
      throw new InputError(
        `${name} has ${quote(filledIn(stray)[0])} after its last rates. Give all of each table, and nothing else.`,
      );
    }
    const corner = block.above.at(-1)?.findIndex(isExportCorner) ?? -1;
    captions.push(corner < 0 ? plainCaption(block, name) : exportCaption(block, corner, captions.at(-1), name));
  }
  return captions;
}
