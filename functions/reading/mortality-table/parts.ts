// What each column of a table is. Every one is used or refused.
import { SEXES, type Sex } from "../../../src/annuities/mortality";
import { InputError } from "../../../src/errors";
import { isBlank, quote, type Range } from "../cells";
import { numberIn } from "../numbers";
import { inOrderOfAge, isAge } from "./ages";
import { blocksIn, textOf, type Row } from "./blocks";
import { captionsOf, type Caption } from "./captions";
import {
  contentIn,
  isAgeHeading,
  isCalendarYear,
  isOtherQuantity,
  isUltimateHeading,
  placesIn,
  sexIn,
  sexNamed,
  stepIn,
} from "./headings";

/** One column of rates by age, or a grid by age and duration or year. */
export interface Part extends Pick<Caption, "sex" | "content" | "places"> {
  /** What a message calls it. */
  readonly label: string;
  readonly firstAge: number;
  /** The rates alone, a row an age. */
  readonly rows: readonly Row[];
  /** Of a grid: 1 for durations, or else a calendar year. */
  readonly firstStep?: number;
}

interface Column {
  readonly at: number;
  readonly heading: string;
}

/** Rows and the columns of them that are in use, with the ages' own set apart. */
interface Table {
  readonly name: string;
  readonly caption: Caption;
  readonly body: readonly Row[];
  readonly ages: Column;
  readonly columns: readonly Column[];
}

const labelOf = ({ at, heading }: Column): string => (heading ? `the column ${quote(heading)}` : `column ${at + 1}`);

function partOf({ name, caption, body, ages }: Table, columns: readonly Column[], firstStep?: number): Part {
  const [{ heading }] = columns;
  const { firstAge, rows } = inOrderOfAge(body, ages.at, name);
  const [lastAge, stated] = [firstAge + rows.length - 1, caption.ends?.[0]];
  if (stated !== undefined && stated !== lastAge)
    throw new InputError(`${name} says that its ages go to ${stated}, and they end at ${lastAge}. Give all of it.`);
  const sex = sexIn(heading) ?? sexIn(ages.heading, true);
  return {
    label: firstStep !== undefined ? "a grid" : caption.ends ? "an export" : labelOf(columns[0]),
    sex: sex ?? caption.sex,
    content: contentIn(heading) ?? caption.content,
    places: placesIn(heading, name) ?? caption.places,
    firstAge,
    rows: rows.map((row) => columns.map(({ at }) => row[at])),
    firstStep,
  };
}

/** Beside the select rates of issue age x for n years stands the ultimate rate at x + n, unless a column gives its age. */
function ultimatePart(table: Table, ultimate: Column, steps: readonly Column[], attained?: Column): Part {
  const body = table.body.filter((row) => !isBlank(row[(attained ?? table.ages).at]) || !isBlank(row[ultimate.at]));
  if (body.length === 0) throw new InputError(`${table.name} has no rates in ${labelOf(ultimate)}.`);
  const part = partOf({ ...table, body, ages: attained ?? table.ages }, [ultimate]);
  if (attained) return part;
  const rateIn = (row: Row, { at }: Column): number => numberIn(row[at], table.name) ?? 0;
  if (body.filter((row) => rateIn(row, ultimate) < rateIn(row, steps.at(-1)!)).length > body.length / 2) {
    throw new InputError(
      `In ${table.name}, ${labelOf(ultimate)} is below the last select rates, so it is not for the ages that follow ` +
        `them. Add a column of its ages, headed Attained age.`,
    );
  }
  return { ...part, firstAge: part.firstAge + steps.length };
}

function gridParts(table: Table, steps: readonly Column[]): Part[] {
  const { name, ages, caption } = table;
  const first = stepIn(steps[0].heading)!;
  const misfit = steps.find(({ heading }, at) => stepIn(heading) !== (isCalendarYear(first) ? first : 1) + at);
  if (misfit) {
    throw new InputError(
      `In ${name}, ${labelOf(misfit)} is out of turn. Head the columns with every duration from 1, or every calendar year.`,
    );
  }
  const [last, stated] = [first + steps.length - 1, caption.ends?.[1]];
  if (stated !== undefined && stated !== last)
    throw new InputError(`${name} says that its columns go to ${stated}, and they end at ${last}. Give all of it.`);
  if (first === 1 && /\batt/i.test(ages.heading))
    throw new InputError(`${name} has select rates by attained age. Give them a row for each issue age.`);

  const others = table.columns.filter((column) => !steps.includes(column));
  const attained = others.find(({ heading }) => isAgeHeading(heading));
  const ultimate = others.find((column) => column !== attained && isUltimateHeading(column.heading));
  const unknown = others.find((column) => first !== 1 || !ultimate || (column !== ultimate && column !== attained));
  if (unknown) {
    throw new InputError(
      `In ${name}, ${labelOf(unknown)} is no duration from 1, calendar year or ultimate rate. Head it as one, or leave it out.`,
    );
  }
  // The ultimate rates may start above the select ones, and go on below them.
  const isSelect = (row: Row): boolean => steps.some(({ at }) => !isBlank(row[at]));
  const selected = table.body.map(isSelect);
  const body = ultimate ? table.body.slice(selected.indexOf(true), selected.lastIndexOf(true) + 1) : table.body;
  if (body.length === 0) throw new InputError(`${name} has no select rates. Leave out their columns.`);
  const grid = partOf({ ...table, body }, steps, first);
  return ultimate ? [grid, ultimatePart(table, ultimate, steps, attained)] : [grid];
}

function columnParts(table: Table): Part[] {
  const { name, ages, body, caption } = table;
  const isSame = ({ at }: Column): boolean => body.every((row) => String(row[at]) === String(row[ages.at]));
  const rates = table.columns.filter((column) => !(isAgeHeading(column.heading) && isSame(column)));
  for (const column of rates) {
    const { heading } = column;
    if (isAgeHeading(heading))
      throw new InputError(`${name} has two columns of ages that differ. Put one table under the other.`);
    if (isOtherQuantity(heading))
      throw new InputError(
        `In ${name}, ${labelOf(column)} is not a yearly rate of death or improvement. Leave it out.`,
      );
    const sex = sexIn(heading);
    if (rates.length === 1 && sex && caption.sex && sex !== caption.sex)
      throw new InputError(`${name} has a title for ${caption.sex}s over ${labelOf(column)}. Correct one of them.`);
  }
  return rates.map((column) => partOf(table, [column]));
}

function partsOfBlock(body: readonly Row[], caption: Caption, name: string): Part[] {
  const { headings } = caption;
  const used = headings
    .map((heading, at) => ({ at, heading }))
    .filter(({ at, heading }) => heading !== "" || body.some((row) => !isBlank(row[at])));
  const sexes = used.find(({ at }) => body.some((row) => sexNamed(textOf(row[at]))));
  if (sexes) {
    const stray = body.find((row) => !sexNamed(textOf(row[sexes.at])));
    if (stray) throw new InputError(`${name} has ${quote(stray[sexes.at])} among its sexes. Use M or F.`);
    const without = <Each>(row: readonly Each[], blank: Each): Each[] =>
      row.map((cell, at) => (at === sexes.at ? blank : cell));
    const rowsOf = (sex: Sex): Row[] =>
      body.filter((row) => sexNamed(textOf(row[sexes.at])) === sex).map((row) => without(row, 0));
    return SEXES.filter((sex) => rowsOf(sex).length > 0).flatMap((sex) =>
      partsOfBlock(rowsOf(sex), { ...caption, sex, headings: without(headings, "") }, name),
    );
  }

  if (used.length < 2) throw new InputError(`${name} has one column. Give ages, and rates beside them.`);
  const named = used.filter(({ heading }) => isAgeHeading(heading));
  const ages =
    named.find(({ heading }) => /issue/i.test(heading)) ??
    named[0] ??
    used.find(({ at }) => body.every((row) => isAge(row[at])) && body.some((row) => !isBlank(row[at]))) ??
    used[0];
  if (named.length === 0 && /year|yr|dur|term|month|time|^t$/i.test(ages.heading))
    throw new InputError(`${name} goes by ${quote(ages.heading)}. Give rates by age, and head that column Age.`);
  const columns = used.filter((column) => column !== ages);
  const table = { name, caption, body, ages, columns };
  const steps = columns.filter(({ heading }) => stepIn(heading) !== undefined);
  // An export heads its one column 1, and a table may head it with its year.
  return steps.length > 0 && (columns.length > 1 || caption.isGrid) ? gridParts(table, steps) : columnParts(table);
}

export function partsIn(range: Range, name: string): Part[] {
  return blocksIn(range, name).flatMap((blocks) =>
    captionsOf(blocks, name).flatMap((caption, at) => partsOfBlock(blocks[at].body, caption, name)),
  );
}
