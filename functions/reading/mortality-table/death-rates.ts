// A range as a mortality table. No table has a rate of 0, so that is an empty cell.
import type { ByAge, DeathRates, MortalityTable } from "../../../src/annuities/mortality";
import { InputError, show } from "../../../src/errors";
import type { Range } from "../cells";
import { hasUnit } from "../numbers";
import type { Part } from "./parts";
import { ratesOf, readBySex, tooMany, unitTwice, wrongContent } from "./rates";

/** Fewer ages than this may be an example, whose shape proves nothing. */
const TELLING_AGES = 10;

/** Per thousand where the numbers leave no doubt: at the oldest ages no other unit puts rates between 100 and 1,000. */
function placesShown(part: Part, name: string): number | undefined {
  const rates = ratesOf(part, undefined, name).flat();
  const oldest = rates.filter((rate, at) => rate !== 0 && part.firstAge + at >= 95);
  const isPerThousand = oldest.length > 1 && oldest.every((rate) => rate > 100 && rate <= 1000);
  return isPerThousand && !part.rows.flat().some(hasUnit) ? 3 : undefined;
}

function checkedRates(part: Part, places: number | undefined, name: string): number[][] {
  const rows = ratesOf(part, places, name);
  const isBare = places === undefined && rows.length >= TELLING_AGES && !part.rows.flat().some(hasUnit);
  for (const [at, row] of rows.entries()) {
    const age = part.firstAge + at;
    if (row.some((rate) => rate < 0)) throw wrongContent("improvement", name, `a rate at age ${age} is below 0`);
    const high = row.find((rate, step) => rate > 1 || (isBare && rate > 0.2 && age + step >= 10 && age + step <= 50));
    if (high === undefined) continue;
    const remedy = places
      ? "Check it, and its unit."
      : 'If that is not a decimal, put "per 1,000" or "%" in its heading.';
    throw new InputError(`A rate of death at age ${age} in ${name} is ${show(high)}. ${remedy}`);
  }
  return rows;
}

function ultimateRates(part: Part, places: number | undefined, name: string): ByAge<number> {
  const all = checkedRates(part, places, name).flat();
  const isGiven = all.map((rate) => rate !== 0);
  const [start, end] = [isGiven.indexOf(true), isGiven.lastIndexOf(true) + 1];
  if (start < 0) throw new InputError(`${name} has no rates in ${part.label}.`);
  const [firstAge, rates] = [part.firstAge + start, all.slice(start, end)];
  const [lastAge, last] = [firstAge + rates.length - 1, rates.at(-1)!];

  const adult = Math.max(firstAge, 50);
  if (lastAge - adult >= TELLING_AGES && last < rates[adult - firstAge])
    throw wrongContent("improvement", name, `its rates fall from age ${adult} to ${lastAge}`);
  // Rates may stop short of the ages only once all have died.
  const gap = [...rates, last < 1 ? all[end] : 1].indexOf(0);
  if (gap >= 0)
    throw new InputError(`In ${name}, ${part.label} is 0 or blank at age ${firstAge + gap}. Give a rate at every age.`);
  if (places && last < (lastAge >= 90 ? 0.02 : lastAge >= 60 ? 0.001 : lastAge >= 20 ? 0.00005 : 0))
    throw unitTwice(name);
  return { firstAge, rates };
}

function deathRates(parts: readonly Part[], name: string): DeathRates {
  const columns = parts.filter(({ firstStep }) => firstStep === undefined);
  const grids = parts.filter(({ firstStep }) => firstStep !== undefined);
  if (grids.some(({ firstStep }) => firstStep !== 1)) {
    throw new InputError(
      `${name} has a column for each calendar year. If it is an improvement scale, give it as improvement. If it has ` +
        `rates of death, give one year's.`,
    );
  }
  for (const each of [columns, grids]) if (each.length > 1) throw tooMany(each, name);
  const [[column], [grid]] = [columns, grids];
  if (!column) throw new InputError(`${name} has select rates and no ultimate ones. Give those too.`);
  const places = column.places ?? placesShown(column, name);
  const ultimate = ultimateRates(column, places, name);
  if (!grid) return ultimate;
  const rates = checkedRates(grid, grid.places ?? places, name).map((row) => row.map((rate) => rate || null));
  // The last select rates lead into the ultimate ones, so a wide gap means another unit.
  const ratios = rates.flatMap((row, at) => {
    const [select, next] = [row.at(-1), ultimate.rates[grid.firstAge + at + row.length - ultimate.firstAge]];
    return select && next ? [select / next] : [];
  });
  if (ratios.length > 0 && ratios.every((ratio) => ratio < 0.02 || ratio > 50))
    throw new InputError(`${name} has select and ultimate rates in different units. Give both in one.`);
  return { ...ultimate, select: { firstAge: grid.firstAge, rates } };
}

export function readMortalityTable(range: Range, name: string): MortalityTable {
  return readBySex(range, name, "mortality", (parts) => deathRates(parts, name));
}
