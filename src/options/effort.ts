// Nominal nanoseconds to value an option on one underlying, from its size alone. Its terms are not yet checked.
import type { Greek } from "../estimate/greeks/greeks";
import { withDifferences } from "../estimate/product";
import type { TermStructure } from "../market/curve";
import { MOST_FIXINGS, type Monitoring } from "../market/fixings";
import { sum } from "../math/arrays";
import type { Work } from "../models/model";
import { modelEffort, type Underlying } from "../models/table";

type Sized = Omit<Underlying, "spot"> & { readonly fixings?: Monitoring };

function tenorCount({ rate, dividend }: Sized): number {
  return sum([rate, dividend].map((curve) => (curve as TermStructure | undefined)?.tenors?.length ?? 0));
}

/** Watched continuously, a path has a date for each tenor. */
export function dateCount(terms: Sized): number {
  const { fixings } = terms;
  const count =
    fixings === "continuous" ? tenorCount(terms) : Array.isArray(fixings) ? fixings.length : Number(fixings);
  return count > 0 && count <= MOST_FIXINGS ? count : 1;
}

/** Nominal nanoseconds for each date and beside them, under the lognormal model, and what other models have to do. */
interface Rates {
  readonly perDate?: number;
  readonly fixed?: number;
  readonly work?: Work;
}

export function effortOnDates(terms: Sized, greeks: readonly Greek[], rates: Rates = {}): number {
  const { perDate = 2000, fixed = 3000, work = "prices" } = rates;
  const dates = dateCount(terms);
  const own =
    terms.fixings === "continuous" ? modelEffort(terms.vol, "prices", 256) : modelEffort(terms.vol, work, dates);
  return withDifferences(fixed + perDate * dates + 100 * tenorCount(terms) + own, greeks.length);
}
