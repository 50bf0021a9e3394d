// The arguments and options of a projection that serve the whole block.
import { RATE_MODELS } from "../../../src/models/rates/table";
import { blankAs, boolean, keepingZeros, number, optional, share, word } from "./kinds";
import { dividend, vol } from "./market";
import { pathsField } from "./paths";
import { projectedTerms } from "./projected-terms";
import { first, setOptions } from "./scenario-set";

export const OWN_SCENARIOS = ["given", "new-york"] as const;

export const projectionModel = word(
  "The model of rates, as in QMC.SCENARIOS: flat, hull-white, vasicek, cir, bdt-tree, hull-white-tree or airg. Or given, for your own paths; or new-york, for the New York 7.",
  [...RATE_MODELS, ...OWN_SCENARIOS],
  { "new york 7": "new-york", ny7: "new-york" },
);

const IN_COLUMNS = "a row a scenario, or one row for all, with a column a year or a month, time 0 first.";

export const givenPaths = {
  indexPaths: optional(
    pathsField(`With given or new-york: the index's levels, ${IN_COLUMNS} Or one number, its annual growth.`, "levels"),
    undefined,
  ),
  yieldPaths: optional(
    pathsField(`With given: five-year half-yearly par yields, ${IN_COLUMNS} Left out, those of curve.`, "yields"),
    undefined,
  ),
  shortPaths: optional(
    pathsField(`With given: three-month half-yearly par yields, ${IN_COLUMNS}`, "yields"),
    undefined,
  ),
};

export const basisOptions = {
  turnover: share(
    "The share of the gap to the five-year yield that the portfolio closes each year. The budget and the earned rate follow it.",
  ),
  earnedRate: keepingZeros(
    optional(
      number(
        "What the assets earn today, annual effective. Left out, the five-year yield plus creditSpread.",
        "percent",
      ),
      undefined,
    ),
  ),
  creditSpread: share(
    "The spread over the five-year yield, for the earned rate, market value adjustments and dynamic lapses.",
  ),
};

export const projectionOptions = {
  ...projectedTerms,
  ...basisOptions,
  ...givenPaths,
  first,
  ...setOptions,
  dividend: optional(
    {
      ...dividend,
      help: "The dividend yield, or a curve, that the scenarios' index pays away and that hedges are priced on.",
    },
    0,
  ),
  vol: optional(
    {
      ...vol,
      help: "The volatility that hedges are priced on, in any form that QMC.EIA takes. A surface stands for the Heston model fitted to it. Left out, the equityVol of lognormal or heston equity.",
    },
    undefined,
  ),
  skipErrors: optional(
    boolean("Whether to leave out a row that cannot be projected. Otherwise it is an error for the whole projection."),
    false,
  ),
};

export const present = blankAs(
  boolean("TRUE turns a flow into a column of present values, each payment discounted along its scenario."),
  false,
);
