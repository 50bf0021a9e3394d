// A fit for the user to read, with its error at every quote.
import { checkWord, checkYears } from "../../checks";
import { InputError, show } from "../../errors";
import { checkRateCurve } from "../../market/curve";
import type { Carry } from "../../market/market";
import { fitSmile } from "../../market/smile/fit";
import { smileVariance, type Smile } from "../../market/smile/smile";
import { checkSurface, quotesOf, type Surface, type VolatilityQuote } from "../../market/surface";
import { mean } from "../../math/arrays";
import { calibrateHeston } from "../heston/calibrate";
import type { Heston } from "../heston/parameters";
import { hestonVolatilities } from "../heston/volatilities";

export const CALIBRATED_MODELS = ["heston", "smile"] as const;

export interface CalibrationTerms extends Carry {
  readonly model: (typeof CALIBRATED_MODELS)[number];
  readonly surface: Surface;
  /** The shortest and the longest tenor to fit, in years. */
  readonly from?: number;
  readonly to?: number;
}

export interface FittedQuote extends VolatilityQuote {
  readonly fitted: number;
}

/** One tenor of the smile, at its forward: the volatility, and its first two derivatives in ln(strike). */
export interface SmileShape {
  readonly tenor: number;
  readonly atTheMoney: number;
  readonly skew: number;
  readonly curvature: number;
}

export interface Calibration {
  readonly quotes: readonly FittedQuote[];
  /** Of the fitted volatilities less the quoted ones. */
  readonly rms: number;
  /** Whichever model was fitted. */
  readonly heston?: Heston;
  readonly smile?: readonly SmileShape[];
}

/** A tenor such as 0.0833 is a month. */
const ROUNDING = 1e-4;

function quotesWithin(terms: CalibrationTerms): VolatilityQuote[] {
  const { model, surface, rate, dividend, from = 0, to } = terms;
  checkWord("model", model, CALIBRATED_MODELS);
  checkSurface("surface", surface);
  checkRateCurve("rate", rate);
  checkRateCurve("dividend", dividend);
  checkYears("from", from);
  checkYears("to", to ?? 0);
  const quotes = quotesOf(surface, terms).filter(
    ({ tenor }) => tenor >= from - ROUNDING && tenor <= (to ?? Infinity) + ROUNDING,
  );
  if (quotes.length > 0) return quotes;
  throw new InputError(
    `No tenor lies between from and to. The surface runs from ${show(surface.tenors[0])} to ${show(surface.tenors.at(-1)!)} years.`,
  );
}

function shapeOf(smile: Smile, tenor: number): SmileShape {
  const step = 1e-4;
  const [below, at, above] = [-step, 0, step].map((place) =>
    Math.sqrt(smileVariance(smile, place, tenor).variance / tenor),
  );
  return {
    tenor,
    atTheMoney: at,
    skew: (above - below) / (2 * step),
    curvature: (above - at + (below - at)) / (step * step),
  };
}

function judged(quotes: readonly VolatilityQuote[], vols: readonly number[]): Calibration {
  return {
    quotes: quotes.map((quote, at) => ({ ...quote, fitted: vols[at] })),
    rms: Math.sqrt(mean(quotes.map(({ vol }, at) => (vols[at] - vol) ** 2))),
  };
}

export function calibrate(terms: CalibrationTerms): Calibration {
  const quotes = quotesWithin(terms);
  if (terms.model === "heston") {
    const heston = calibrateHeston(quotes);
    return { ...judged(quotes, hestonVolatilities(heston, quotes)), heston };
  }
  const smile = fitSmile(quotes);
  const vols = quotes.map(({ logMoneyness, tenor }) =>
    Math.sqrt(smileVariance(smile, logMoneyness, tenor).variance / tenor),
  );
  return { ...judged(quotes, vols), smile: smile.slices.map(({ tenor }) => shapeOf(smile, tenor)) };
}
