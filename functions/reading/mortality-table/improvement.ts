// A range as a scale of improvement. An empty cell is a rate of 0.
import {
  MOST_IMPROVEMENT,
  type ByAge,
  type ByAgeAndYear,
  type ImprovementScale,
} from "../../../src/annuities/mortality";
import { InputError, show } from "../../../src/errors";
import { isBlank, type Range } from "../cells";
import { hasUnit } from "../numbers";
import type { Part } from "./parts";
import { ratesOf, readBySex, tooMany, unitTwice, wrongContent } from "./rates";

/** Mortality rises at every age from 50 on. No scale does so over this many. */
const RISING_AGES = 10;

function scaleOf(parts: readonly Part[], name: string): ByAge<number> | ByAgeAndYear {
  if (parts.some(({ firstStep }) => firstStep === 1))
    throw wrongContent("mortality", name, "its columns are durations");
  if (parts.length > 1) throw tooMany(parts, name);
  const [part] = parts;
  const { firstAge, firstStep, places, content } = part;
  const cells = part.rows.flat();
  if (cells.every(isBlank)) throw new InputError(`${name} has no rates in ${part.label}.`);
  const rows = ratesOf(part, places, name);
  const adult = rows.slice(Math.max(0, 50 - firstAge)).map(([rate]) => rate);
  const rises = adult.filter((rate, at) => rate > adult[at - 1] && adult[at - 1] > 0).length;
  if (!content && rises >= Math.max(RISING_AGES, 0.75 * adult.length))
    throw wrongContent("mortality", name, "its rates keep rising with age");
  const largest = rows.flat().reduce((most, rate) => (Math.abs(rate) > Math.abs(most) ? rate : most));
  if (Math.abs(largest) > MOST_IMPROVEMENT) {
    throw new InputError(
      `${name} has a rate of ${show(largest)}, and no scale improves by over ${show(100 * MOST_IMPROVEMENT)}% a year. If its ` +
        `rates are percentages, put "%" in the heading. If it is a mortality table, give it as the table.`,
    );
  }
  if (places && largest !== 0 && Math.abs(largest) < 0.001 && !cells.some(hasUnit)) throw unitTwice(name);
  return firstStep === undefined ? { firstAge, rates: rows.flat() } : { firstAge, firstYear: firstStep, rates: rows };
}

export function readImprovementScale(range: Range, name: string): ImprovementScale {
  return readBySex(range, name, "improvement", (parts) => scaleOf(parts, name));
}
