// Rates of death by policy year, from a table by age and perhaps a scale of improvement.
import { checkBetween, checkDecimal, checkPositive, checkWhole, checkWord, checkYears } from "../checks";
import { InputError, show } from "../errors";

export const SEXES = ["male", "female"] as const;
export type Sex = (typeof SEXES)[number];

export const OLDEST_AGE = 150;
export const [FIRST_YEAR, LAST_YEAR] = [1800, 2300];
/** Beyond any published scale, either way. */
export const MOST_IMPROVEMENT = 0.2;
const MOST_MULTIPLIER = 10;

/** `unisex` alone, or one sex, or both. It is checked when first used, and must not change afterwards. */
export type BySex<Rates> = { readonly [Name in Sex | "unisex"]?: Rates };

/** An entry for each age from `firstAge` on. */
export interface ByAge<Entry> {
  readonly firstAge: number;
  readonly rates: readonly Entry[];
}

/** Ultimate rates by attained age. `select` has a row an issue age, from duration 1, with null where it has no rate. */
export interface DeathRates extends ByAge<number> {
  readonly select?: ByAge<readonly (number | null)[]>;
}

/** A row an age, from `firstYear` on. A year's rate leads from the year before to it, and the last year's goes on. */
export interface ByAgeAndYear extends ByAge<readonly number[]> {
  readonly firstYear: number;
}

export type MortalityTable = BySex<DeathRates>;
export type ImprovementScale = BySex<ByAge<number> | ByAgeAndYear>;

export interface MortalityTerms {
  readonly table: MortalityTable;
  readonly issueAge: number;
  /** A part of a year counts as one. */
  readonly years: number;
  readonly sex?: Sex;
  /** One yearly rate for every age, or a scale. */
  readonly improvement?: number | ImprovementScale;
  /** The calendar year whose rates the table holds. */
  readonly baseYear?: number;
  readonly issueYear?: number;
  readonly mortalityMultiplier?: number;
}

const lastAgeOf = ({ firstAge, rates }: ByAge<unknown>): number => firstAge + rates.length - 1;
const agesOf = (rates: ByAge<unknown>): string => `${rates.firstAge} to ${lastAgeOf(rates)}`;

function checkByAge<Entry>(name: string, byAge: ByAge<Entry>, check: (name: string, entry: Entry) => void): void {
  checkWhole(`The first age of ${name}`, byAge.firstAge, 0, OLDEST_AGE);
  checkWhole(`The number of ages in ${name}`, byAge.rates?.length, 1, OLDEST_AGE + 1 - byAge.firstAge);
  for (const [at, entry] of byAge.rates.entries()) check(`The rate at age ${byAge.firstAge + at} in ${name}`, entry);
}

function checkRow<Entry>(name: string, row: readonly Entry[], check: (name: string, entry: Entry) => void): void {
  if (!Array.isArray(row) || row.length === 0) throw new InputError(`${name} must be a list of rates.`);
  for (const entry of row) check(name, entry);
}

function checkedOnce<Rates>(name: string, check: (rates: Rates) => void): (table: BySex<Rates>) => void {
  const checked = new WeakSet<object>();
  return (table) => {
    if (checked.has(table)) return;
    const given = Object.entries(table ?? {}).filter(([, rates]) => rates);
    if (given.length === 0 || (table.unisex && given.length > 1))
      throw new InputError(`${name} must have unisex rates alone, or those of one sex or both.`);
    for (const [sex, rates] of given) {
      checkWord(`A part of ${name.toLowerCase()}`, sex, [...SEXES, "unisex"]);
      check(rates);
    }
    checked.add(table);
  };
}

const checkDeathRate = (name: string, rate: number): void => checkBetween(name, rate, 0, 1);
const checkImprovement = (name: string, rate: number): void => checkDecimal(name, rate, MOST_IMPROVEMENT);

const checkTable = checkedOnce<DeathRates>("The mortality table", (rates) => {
  checkByAge("the mortality table", rates, checkDeathRate);
  if (!rates.select) return;
  checkByAge("the select table", rates.select, (name, row) =>
    checkRow(name, row, (name, rate) => rate === null || checkDeathRate(name, rate)),
  );
});

const checkScale = checkedOnce<ByAge<number> | ByAgeAndYear>("The improvement scale", (scale) => {
  if (!("firstYear" in scale)) return checkByAge("improvement", scale, checkImprovement);
  checkWhole("The first year of improvement", scale.firstYear, FIRST_YEAR, LAST_YEAR);
  checkByAge("improvement", scale, (name, row) => checkRow(name, row, checkImprovement));
});

const onlySexOf = ({ male, female }: BySex<unknown>): Sex | undefined =>
  !male === !female ? undefined : male ? "male" : "female";

function ratesFor<Rates>(name: string, table: BySex<Rates>, sex: Sex | undefined): Rates {
  const only = onlySexOf(table);
  const rates = table.unisex ?? table[sex ?? only ?? "unisex"];
  if (rates) return rates;
  throw new InputError(
    only
      ? `${name} is for ${only}s, and this life is ${sex}. Give the ${sex} rates too, under or beside them.`
      : `${name} has male and female rates, and sex is missing. Give sex as M or F.`,
  );
}

/** Undefined once the table has ended. */
function deathRate(table: DeathRates, issueAge: number, elapsed: number): number | undefined {
  const selected = table.select?.rates[issueAge - table.select.firstAge][elapsed];
  if (typeof selected === "number") return selected;
  const age = issueAge + elapsed;
  if (age > lastAgeOf(table)) return undefined;
  if (selected === undefined && age >= table.firstAge) return table.rates[age - table.firstAge];
  throw new InputError(
    `The mortality table has no rate for issue age ${issueAge} in policy year ${elapsed + 1}. Check issueAge and the table.`,
  );
}

/** For each age, what is left of a rate from the year before a scale's first to each of its years. */
const products = new WeakMap<ByAgeAndYear, number[][]>();

function productsOf(scale: ByAgeAndYear): number[][] {
  if (!products.has(scale)) {
    const running = (row: readonly number[], product = 1): number[] => [1, ...row.map((rate) => (product *= 1 - rate))];
    products.set(
      scale,
      scale.rates.map((row) => running(row)),
    );
  }
  return products.get(scale)!;
}

/** What improvement leaves of the rate that is met so many years after issue. */
function improvementFactor(terms: MortalityTerms): (elapsed: number) => number {
  const { improvement = 0, baseYear, issueYear, issueAge } = terms;
  if (improvement === 0) return () => 1;
  if (baseYear === undefined || issueYear === undefined) {
    const missing = [
      ...(baseYear === undefined ? ["baseYear, the year whose rates the table holds"] : []),
      ...(issueYear === undefined ? ["issueYear, the year of issue"] : []),
    ];
    throw new InputError(`improvement needs ${missing.join(", and ")}.`);
  }
  checkWhole("baseYear", baseYear, FIRST_YEAR, LAST_YEAR);
  checkWhole("issueYear", issueYear, FIRST_YEAR, LAST_YEAR);
  if (typeof improvement !== "object") {
    checkImprovement("improvement", improvement);
    return (elapsed) => (1 - improvement) ** (issueYear + elapsed - baseYear);
  }
  checkScale(improvement);
  const scale = ratesFor("The improvement scale", improvement, terms.sex ?? onlySexOf(terms.table));
  const start = issueAge - scale.firstAge;
  if (start < 0) throw new InputError(`issueAge is ${issueAge}, and the improvement scale has ages ${agesOf(scale)}.`);
  if (!("firstYear" in scale))
    return (elapsed) => (1 - (scale.rates[start + elapsed] ?? 0)) ** (issueYear + elapsed - baseYear);

  const needed = Math.min(baseYear, issueYear) + 1;
  if (needed < scale.firstYear) {
    throw new InputError(
      `The improvement scale starts in ${scale.firstYear}, and baseYear and issueYear need it from ${needed}.`,
    );
  }
  const [all, { firstYear, rates: rows }] = [productsOf(scale), scale];
  function until(year: number, row: number): number {
    const [count, rates] = [year + 1 - firstYear, rows[row]];
    if (count <= rates.length) return all[row][count];
    return all[row][rates.length] * (1 - rates[rates.length - 1]) ** (count - rates.length);
  }
  return (elapsed) =>
    start + elapsed < all.length ? until(issueYear + elapsed, start + elapsed) / until(baseYear, start + elapsed) : 1;
}

/** The chance of death in each policy year, for a life that starts it. It is 1 after the table ends. */
export function mortalityRates(terms: MortalityTerms): number[] {
  const { issueAge, years, sex, mortalityMultiplier = 1 } = terms;
  checkTable(terms.table);
  checkWhole("issueAge", issueAge, 0, OLDEST_AGE);
  checkPositive("years", years);
  checkYears("years", years);
  if (sex !== undefined) checkWord("sex", sex, SEXES);
  checkPositive("mortalityMultiplier", mortalityMultiplier);
  checkDecimal("mortalityMultiplier", mortalityMultiplier, MOST_MULTIPLIER);
  const table = ratesFor("The mortality table", terms.table, sex);
  const issued = table.select ?? table;
  if (issueAge < issued.firstAge || issueAge > lastAgeOf(issued)) {
    const ages = table.select ? "select rates for issue ages" : "ages";
    throw new InputError(`issueAge is ${show(issueAge)}, and the mortality table has ${ages} ${agesOf(issued)}.`);
  }
  const factor = improvementFactor(terms);
  const rates: number[] = [];
  for (let elapsed = 0; elapsed < years; elapsed++) {
    const rate = deathRate(table, issueAge, elapsed);
    rates.push(rate === undefined ? 1 : Math.min(1, rate * mortalityMultiplier * factor(elapsed)));
  }
  return rates;
}
