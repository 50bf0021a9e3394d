import { UnavailableError } from "../../src/errors";
import { survivorDrift, survivors } from "../../src/models/lognormal/survivors";
import { declare, eachCell } from "../calls/declaration";
import { outputField } from "../calls/outputs";
import { keepingZeros, number } from "../reading/fields/kinds";
import { spot } from "../reading/fields/market";
import { NO_SKEW, withoutSkew } from "../reading/fields/skew";
import { barriers } from "./barrier";

export const drift = keepingZeros(number("The yearly drift of the log price.", "percent"));
export const flatVolatility = withoutSkew(number("The volatility, such as 20%.", "percent"), NO_SKEW.flat);
export const period = number("The length of the period, in years.", "years");

export const survivor = declare(
  {
    name: "SURVIVOR",
    category: "Options",
    summary:
      "For the paths that never touch a barrier: their expected close, their expected log return, or their probability.",
    details: "The barriers are watched continuously. The result comes from the exact law, with no simulation.",
    example: "=QMC.SURVIVOR(100, 5%, 25%, 2, 75, 170)",
    arguments: {
      spot,
      drift,
      vol: flatVolatility,
      years: period,
      ...barriers,
      output: outputField("close (the default), return for the log return over the whole period, or probability.", [
        "close",
        "return",
        "probability",
      ]),
    },
    options: {},
  },
  eachCell((terms) => {
    const result = survivors(terms)[terms.output];
    if (result !== undefined) return [[result]];
    throw new UnavailableError(
      `No path survives, so there is no expected ${terms.output}. Check that spot is between lower and upper.`,
    );
  }),
);

export const survivorDriftFunction = declare(
  {
    name: "SURVIVORDRIFT",
    category: "Options",
    summary:
      "Corrects an observed return for survivorship: the yearly drift of the log price at which a path that never touches a barrier has that expected log return.",
    example: "=QMC.SURVIVORDRIFT(40, 56.625, 50%, 1, 30, 100)",
    arguments: {
      spot: number("The price at the start."),
      close: number("The price at the end."),
      vol: flatVolatility,
      years: period,
      ...barriers,
    },
    options: {},
  },
  eachCell((terms) => [[survivorDrift(terms)]]),
);
