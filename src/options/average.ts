// An average over fixings, some of which may be past.
import { checkPositive, checkWhole, checkWord } from "../checks";
import { InputError } from "../errors";
import { checkFixings, fixingTimes, throughMaturity, type Fixings } from "../market/fixings";
import { AVERAGES } from "../market/option-kinds";
import { sum } from "../math/arrays";
import type { AverageOption } from "../models/claims/options";
import type { DatedLaw } from "../models/model";
import { modelOf } from "../models/table";
import { vanillaOf, type EuropeanTerms } from "./european";

export const AVERAGE_CONSTRUCTIONS = ["orthogonal", "pca", "bridge", "incremental"] as const;

export interface AverageTerms {
  readonly spot: number;
  readonly years: number;
  /** Those still to come. */
  readonly fixings: Fixings;
  readonly average?: (typeof AVERAGES)[number];
  /** Counts today's spot as one more fixing. */
  readonly includeSpot?: boolean;
  readonly pastFixings?: readonly number[];
  /** In place of `pastFixings`: their average, of the same kind as the option's, and their number. */
  readonly pastAverage?: number;
  readonly pastCount?: number;
}

const MOST_PAST_FIXINGS = 100_000;

export function checkAverage(terms: AverageTerms): void {
  const { pastFixings = [], pastAverage = 0, pastCount = 0 } = terms;
  checkWord("average", terms.average ?? "arithmetic", AVERAGES);
  checkFixings(terms.fixings, terms.years, 0);
  checkWhole("pastCount", pastCount, 0, MOST_PAST_FIXINGS);
  checkWhole("The number of pastFixings", pastFixings.length, 0, MOST_PAST_FIXINGS);
  pastFixings.forEach((fixing, index) => checkPositive(`Entry ${index + 1} of pastFixings`, fixing));
  if (pastFixings.length > 0 && (pastCount > 0 || pastAverage !== 0)) {
    throw new InputError("Give pastFixings, or pastAverage with pastCount, but not both.");
  }
  if (pastCount > 0) checkPositive("pastAverage", pastAverage);
  else if (pastAverage !== 0) throw new InputError("pastAverage needs pastCount, the number of fixings it averages.");
  if (!Number.isFinite(averaging(terms).weight)) {
    throw new InputError("fixings is 0 or blank and none are past, so there is nothing to average. Give at least 1.");
  }
}

type Averaging = Pick<AverageOption, "weight" | "known" | "knownLogarithms"> & { readonly times: readonly number[] };

function averaging(terms: AverageTerms): Averaging {
  const { pastFixings = [], pastAverage = 0, pastCount = 0 } = terms;
  const times = fixingTimes(terms.fixings, terms.years);
  const seen = terms.includeSpot ? [...pastFixings, terms.spot] : pastFixings;
  const weight = 1 / (times.length + seen.length + pastCount);
  return {
    times,
    weight,
    known: weight * (sum(seen) + pastCount * pastAverage),
    knownLogarithms: weight * (sum(seen.map(Math.log)) + (pastCount > 0 ? pastCount * Math.log(pastAverage) : 0)),
  };
}

/** The option on that average, and the law of the dates that it reads. */
export function averageOf(
  terms: EuropeanTerms & AverageTerms,
  isGeometric: boolean,
  isFloating = false,
): { law: DatedLaw; option: AverageOption } {
  const { times, ...average } = averaging(terms);
  const dates = isFloating || times.length === 0 ? throughMaturity(times, terms.years) : times;
  const weights = dates.map((_, date) => (date < times.length ? average.weight : 0));
  const netWeights = isFloating ? weights.map((weight, date) => Number(date === dates.length - 1) - weight) : weights;
  return {
    law: modelOf(terms.vol).on(terms, dates),
    option: { isGeometric, isFloating, fixings: times.length, weights, netWeights, ...vanillaOf(terms), ...average },
  };
}
