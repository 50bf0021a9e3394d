// Implied volatilities by strike and tenor, as they were quoted.
import { checkVolatility, checkWord, checkYears } from "../checks";
import { InputError, show } from "../errors";
import { forwardPrice, type Carry } from "./market";

export const STRIKE_BASES = ["spot", "forward"] as const;

export interface Surface {
  /** Rising shares of today's spot, or of each tenor's forward. */
  readonly strikes: readonly number[];
  /** spot when left out. */
  readonly strikesOf?: (typeof STRIKE_BASES)[number];
  /** Rising, in years. */
  readonly tenors: readonly number[];
  /** Decimals, with a row a tenor and a column a strike. 0 is a gap. */
  readonly vols: readonly (readonly number[])[];
}

/** Above a whole listed chain of index options. */
export const SURFACE_LIMITS = { tenors: 100, strikes: 1000, quotes: 10_000 };

/** As shares. Beyond these a strike is a percentage or a level. */
const [LOWEST_STRIKE, HIGHEST_STRIKE] = [0.01, 10];

function checkRising(name: string, kind: "tenors" | "strikes", values: readonly number[]): void {
  if (!Array.isArray(values) || values.length < 1 || values.length > SURFACE_LIMITS[kind]) {
    throw new InputError(`${name} must have from 1 to ${show(SURFACE_LIMITS[kind])} ${kind}.`);
  }
  const wrong = values.findIndex((value, at) => !(value > (values[at - 1] ?? 0)));
  if (wrong < 0) return;
  throw new InputError(
    `${name} has ${show(values[wrong])} after ${show(values[wrong - 1] ?? 0)} among its ${kind}. They must rise, each given once.`,
  );
}

export function checkSurface(name: string, { strikes, strikesOf = "spot", tenors, vols }: Surface): void {
  checkWord(`strikesOf of ${name}`, strikesOf, STRIKE_BASES);
  checkRising(name, "tenors", tenors);
  checkRising(name, "strikes", strikes);
  checkYears(`A tenor of ${name}`, tenors.at(-1)!);
  const stray = strikes.find((strike) => strike < LOWEST_STRIKE || strike > HIGHEST_STRIKE);
  if (stray !== undefined) {
    throw new InputError(
      `${name} has a strike of ${show(stray)}. Strikes are shares of the ${strikesOf}, from ${LOWEST_STRIKE} to ` +
        `${HIGHEST_STRIKE}, such as 0.9 or 90%. QMC.SURFACE reads percents and levels.`,
    );
  }
  if (!Array.isArray(vols) || vols.length !== tenors.length || vols.some((row) => row?.length !== strikes.length)) {
    throw new InputError(`${name} must have a row of volatilities for each tenor, with an entry for each strike.`);
  }
  let quotes = 0;
  tenors.forEach((tenor, row) =>
    strikes.forEach((strike, column) => {
      const vol = vols[row][column];
      if (!(vol >= 0 && vol <= 5)) checkVolatility(`${name} at tenor ${show(tenor)} and strike ${show(strike)}`, vol);
      quotes += Number(vol > 0);
    }),
  );
  if (quotes < 1 || quotes > SURFACE_LIMITS.quotes) {
    throw new InputError(`${name} has ${show(quotes)} quotes. It must have from 1 to ${show(SURFACE_LIMITS.quotes)}.`);
  }
}

export interface VolatilityQuote {
  readonly tenor: number;
  /** As the surface gives it. */
  readonly strike: number;
  /** ln(strike / forward). */
  readonly logMoneyness: number;
  readonly vol: number;
}

/** By rising tenor, then strike, without the gaps. */
export function quotesOf({ strikes, strikesOf, tenors, vols }: Surface, carry: Carry): VolatilityQuote[] {
  return tenors.flatMap((tenor, row) => {
    const forward = strikesOf === "forward" ? 1 : forwardPrice({ ...carry, spot: 1 }, tenor);
    return strikes
      .map((strike, column) => ({ tenor, strike, logMoneyness: Math.log(strike / forward), vol: vols[row][column] }))
      .filter(({ vol }) => vol > 0);
  });
}

/** A row for each tenor, from quotes in the order of `quotesOf`. */
export function byTenor(quotes: readonly VolatilityQuote[]): VolatilityQuote[][] {
  const rows: VolatilityQuote[][] = [];
  for (const quote of quotes) {
    if (quote.tenor === rows.at(-1)?.[0].tenor) rows.at(-1)!.push(quote);
    else rows.push([quote]);
  }
  return rows;
}
