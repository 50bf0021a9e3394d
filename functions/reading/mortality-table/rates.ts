// The rates of a table's parts, as decimals and by sex.
import type { BySex } from "../../../src/annuities/mortality";
import { InputError } from "../../../src/errors";
import { quote, type Cell, type Range } from "../cells";
import { hasUnit, numberIn, scaledDown } from "../numbers";
import type { Content } from "./headings";
import { partsIn, type Part } from "./parts";

/** A row an age. An empty cell, or a dash, is 0. */
export function ratesOf({ firstAge, rows }: Part, places: number | undefined, name: string): number[][] {
  function rateIn(cell: Cell, age: number): number {
    const where = `A rate at age ${age} in ${name}`;
    const rate = /^\s*[-–—]\s*$/.test(String(cell)) ? 0 : numberIn(cell, where);
    if (rate === undefined) throw new InputError(`${where} is ${quote(cell)}, which is not a number.`);
    return places && !hasUnit(cell) ? scaledDown(rate, places) : rate;
  }
  return rows.map((row, at) => row.map((cell) => rateIn(cell, firstAge + at)));
}

export function wrongContent(found: Content, name: string, evidence: string): InputError {
  return new InputError(
    found === "improvement"
      ? `${name} seems to be an improvement scale, since ${evidence}. Give rates of death here, and the scale as improvement.`
      : `${name} seems to be a mortality table, since ${evidence}. Give yearly rates of improvement here, such as 1%.`,
  );
}

/** A cell shown as 0.8% under a heading of "%" already holds 0.008. */
export function unitTwice(name: string): InputError {
  return new InputError(
    `${name} names a unit, such as percent or per 1,000, which makes its rates too small to be true. If they are decimals ` +
      `already, or cells shown as percentages, take the unit out of the heading.`,
  );
}

export function tooMany([first, second]: readonly Part[], name: string): InputError {
  return new InputError(
    `${name} has two sets of rates for the same lives, in ${first.label} and ${second.label === first.label ? "another" : second.label}. ` +
      `Head one Male and one Female, or give only the one that you want.`,
  );
}

/** @param read makes one table of the parts that are for one sex, or for both */
export function readBySex<Rates>(
  range: Range,
  name: string,
  wanted: Content,
  read: (parts: Part[]) => Rates,
): BySex<Rates> {
  const parts = partsIn(range, name);
  const other = parts.find(({ content }) => content && content !== wanted);
  if (other) throw wrongContent(other.content!, name, "its title or a heading says so");
  const bare = parts.find(({ places, rows }) => places === undefined && !rows.flat().some(hasUnit));
  if (bare && parts.some(({ places }) => places !== undefined))
    throw new InputError(`${name} names a unit for some rates, and none for ${bare.label}. Name it for each.`);
  const unisex = parts.find(({ sex }) => !sex);
  if (unisex && parts.some(({ sex }) => sex))
    throw new InputError(`In ${name}, ${unisex.label} names no sex, and others do. Name its sex, or leave it out.`);
  const sexes = [...new Set(parts.map(({ sex }) => sex))];
  return Object.fromEntries(sexes.map((sex) => [sex ?? "unisex", read(parts.filter((part) => part.sex === sex))]));
}
