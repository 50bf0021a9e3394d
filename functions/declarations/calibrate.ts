import type { Surface } from "../../src/market/surface";
import { HESTON_PARAMETERS, hestonText } from "../../src/models/heston/parameters";
import { CALIBRATED_MODELS, type Calibration } from "../../src/models/surface/calibration";
import { declare, eachCell } from "../calls/declaration";
import { outputField } from "../calls/outputs";
import type { Cell } from "../reading/cells";
import { blankAs, number, word, type Field } from "../reading/fields/kinds";
import { dividend, rate } from "../reading/fields/market";
import { surface } from "../reading/fields/surface";
import { blockOf } from "../reading/surface-table/block";

/** The quoted surface, with each volatility that was fitted moved onto the fit. */
function fittedSurface(quoted: Surface, { quotes }: Calibration): Surface {
  const tenors = [...new Set(quotes.map(({ tenor }) => tenor))];
  const vols = tenors.map(() => quoted.strikes.map(() => 0));
  for (const { tenor, strike, fitted } of quotes) vols[tenors.indexOf(tenor)][quoted.strikes.indexOf(strike)] = fitted;
  return { ...quoted, tenors, vols };
}

const OUTPUTS = {
  model: (fit, quoted) => (fit.heston ? [[hestonText(fit.heston)]] : blockOf(fittedSurface(quoted, fit))),
  parameters: ({ heston, smile }) =>
    heston
      ? HESTON_PARAMETERS.map((name) => [name, heston[name]])
      : [
          ["years", "at the money", "skew", "curvature"],
          ...smile!.map(({ tenor, atTheMoney, skew, curvature }) => [tenor, atTheMoney, skew, curvature]),
        ],
  errors: ({ quotes }) => [
    ["years", "strike", "quote", "fit", "error"],
    ...quotes.map(({ tenor, strike, vol, fitted }) => [tenor, strike, vol, fitted, fitted - vol]),
  ],
  rms: ({ rms }) => [[rms]],
} satisfies Record<string, (fit: Calibration, quoted: Surface) => Cell[][]>;

const limit = (help: string): Field<number | undefined> =>
  blankAs<number | undefined>(number(help, "years"), undefined);

export const calibrate = declare(
  {
    name: "CALIBRATE",
    category: "Options",
    summary:
      "Fits Heston's model, or a smile without arbitrage, to a surface by least squares in implied volatility. It gives the model for the vol argument, its parameters, or its errors.",
    details:
      "For `heston`, `model` is the text that QMC.HESTON would give. For `smile` it is the surface with each quote moved " +
      "onto the smile, and `parameters` are each tenor's volatility at the forward, with its first two derivatives in " +
      "the strike's logarithm. An error is the fit less the quote. [Surfaces](surfaces.md#the-fits) has the methods.",
    example:
      '=QMC.CALIBRATE("heston", {"surface", 0.9, 1, 1.1; 0.5, 0.215, 0.172, 0.141; 1, 0.21, 0.178, 0.152}, 4%, 1.5%, "rms")',
    arguments: {
      model: word(
        "heston, or smile for the smooth surface without arbitrage that prices payoffs on one date.",
        CALIBRATED_MODELS,
      ),
      surface,
      rate,
      dividend,
      output: outputField(
        "model (the default), which vol takes; parameters; errors for a table, quote by quote; or rms for their root mean square.",
        ["model", "parameters", "errors", "rms"],
      ),
    },
    options: { from: limit("The shortest tenor to fit, in years."), to: limit("The longest tenor to fit, in years.") },
  },
  eachCell(async ({ output, ...terms }, { engine, signal }) =>
    OUTPUTS[output](await engine.calibrate(terms, { signal }), terms.surface),
  ),
);
