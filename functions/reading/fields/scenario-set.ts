// The arguments and options that describe a scenario set.
import { InputError, listed } from "../../../src/errors";
import { QUOTES } from "../../../src/market/par";
import type { EquityParameters } from "../../../src/models/equity/model";
import { EQUITY_MODELS } from "../../../src/models/equity/table";
import { VOL_TIMINGS } from "../../../src/models/rates/model";
import { RATE_MODELS } from "../../../src/models/rates/table";
import { isSurface } from "../../../src/models/table";
import { SERIES_WORDS, type Series } from "../../../src/scenarios/series";
import { refuseSurface } from "../../../src/scenarios/set";
import { quote } from "../cells";
import { namedTenor } from "../curve-table/along";
import { numberIn } from "../numbers";
import { matchWord } from "../words";
import { cellField, keepingZeros, number, optional, rangeField, word, type Field } from "./kinds";
import { curve, vol } from "./market";

export const model = word(
  "The model of interest rates: flat (the forward curve), hull-white, vasicek, cir, bdt-tree or hull-white-tree, all risk-neutral; or airg, which is real-world.",
  RATE_MODELS,
);

export const zeroCurve = keepingZeros(
  curve(
    "rate",
    "Today's rates: one continuously compounded rate, or two columns of tenors and zero rates, as QMC.CURVE gives.",
  ),
);

export const series: Field<Series> = {
  ...cellField(
    "text",
    "What to give: short (the short rate), discount, a tenor in years for that yield, equity (an index from 1), return (over the step just ended), growth (1 + return) or vol (the index's volatility).",
    (cell, name) => {
      const found = matchWord(String(cell), SERIES_WORDS) ?? namedTenor(cell) ?? numberIn(cell, name);
      if (found !== undefined) return found;
      throw new InputError(`${name} is ${quote(cell)}. Use ${listed([...SERIES_WORDS, "a tenor in years"])}.`);
    },
  ),
  choices: SERIES_WORDS,
};

export const scenarios = number(
  "How many scenarios. A power of 2, such as 256 or 1,024, is the most accurate.",
  "count",
);
export const years = number("The term of the projection, in years.", "years");
export const first = optional(
  number("The number of the first scenario, for fetching a large set in parts.", "count"),
  1,
);

const equityVol: Field<EquityParameters["equityVol"]> = {
  ...rangeField(
    "curve",
    "For lognormal equity, a volatility (16% unless given) or a curve of implied volatilities. For heston, a model from QMC.HESTON or QMC.CALIBRATE.",
    (range, name) => {
      const value = vol.read(range, name);
      return isSurface(value) ? refuseSurface() : (value as EquityParameters["equityVol"]);
    },
  ),
  isGrid: vol.isGrid,
};

const percent = (help: string): Field<number | undefined> => optional(number(help, "percent"), undefined);

/** Those without a value here take the default of the model chosen. */
export const setOptions = {
  stepsPerYear: optional(number("Dates a year: 12 for months, 4 for quarters, 1 for years.", "count"), 12),
  batches: optional(
    number(
      "How many independent batches the scenarios are dealt into. Give QMC.CTE the same number for a standard error.",
      "count",
    ),
    1,
  ),
  quote: optional(
    word(
      "How a tenor's yield is stated: zero (continuous, the default) or par (half-yearly, as airg's always are).",
      QUOTES,
    ),
    undefined,
  ),
  meanReversion: optional(number("The speed at which the short rate reverts, a year: 0.1 unless given."), undefined),
  rateVol: percent(
    "The volatility of rates. Hull-White and Vasicek: of the rate itself (1.4%). cir: times the rate's root (7%). bdt-tree: times the rate (20%). airg: the starting monthly one (2.87%).",
  ),
  shortRate: percent("For vasicek and cir, today's short rate. Left out, the curve's."),
  longRate: percent(
    "The level that rates revert to. For vasicek and cir it is the curve's last zero rate unless given; for airg, the 20-year yield's mean reversion point, 3.5% unless given.",
  ),
  volTiming: optional(
    word(
      "For airg, whether the long rate moves with the previous month's volatility (the default) or the current one.",
      VOL_TIMINGS,
    ),
    undefined,
  ),
  equity: optional(
    word(
      "The equity model: lognormal or heston, which are risk-neutral; or rsln (regime-switching) or slv (stochastic log volatility), which are real-world.",
      EQUITY_MODELS,
    ),
    "none",
  ),
  equityVol: optional(equityVol, undefined),
  dividend: optional(
    curve("dividend", "The dividend yield that the index pays away, or a curve. At 0 it is a total return index."),
    0,
  ),
  equityCorrelation: optional(
    number(
      "The correlation of lognormal or heston equity's shocks with those of rates. Heston's variance stays independent of rates.",
    ),
    0,
  ),
  equityPremium: optional(
    number(
      "Lognormal or heston equity's expected return above the short rate. Any but 0 makes it real-world.",
      "percent",
    ),
    0,
  ),
};
