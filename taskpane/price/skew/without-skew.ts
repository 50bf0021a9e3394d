// The same contract on its at-the-money-forward volatilities alone.
import type { Cell } from "../../../functions/reading/cells";
import { hestonText, type Heston } from "../../../src/models/heston/parameters";
import { clamp, tabulate } from "../../../src/math/arrays";
import { hasSkew, isSurface } from "../../../src/models/table";
import { withArgument } from "../../cells/resolve";
import type { Inputs } from "../../forms/use-form";
import type { Host } from "../../host";
import { termsOf, type Valuation, valuationOf } from "../valuation";
import { calibrated } from "./fits";

/** A workbook's settings may ask for a simulation, which would put noise in the curve. */
const BY_FORMULA = "sequence=auto; points=auto; tolerance=auto";
const [FEWEST_TENORS, MOST_TENORS] = [12, 360];

/** About monthly up to that term. At the forward, the model's implied volatility does not depend on the rates. */
async function hestonCurve(host: Host, heston: Heston, years: number, signal: AbortSignal): Promise<Cell[][]> {
  const count = clamp(Math.round(12 * years), FEWEST_TENORS, MOST_TENORS);
  const tenors = tabulate(count, (at) => [(years * (at + 1)) / count]);
  const call = ["call", 1, 1, 0, 0, hestonText(heston), tenors, "price", BY_FORMULA];
  const prices = await host.calculator.call("EUROPEAN", call, signal);
  const vols = await host.calculator.call("IMPLIEDVOL", ["call", prices, 1, 1, 0, 0, tenors], signal);
  return tenors.map(([tenor], at) => [tenor, vols[at][0]]);
}

async function smileCurve(host: Host, inputs: Inputs, signal: AbortSignal): Promise<Cell[][]> {
  const rows = await calibrated(host, inputs, "smile", "parameters", signal);
  // One row of a tenor and a volatility would be read as a grid of two volatilities.
  return rows.map(([tenor, vol]) => (rows.length > 1 ? [tenor, vol] : [vol]));
}

/** Undefined for a grid, and for a volatility that has no skew to begin with. */
export async function withoutSkew(host: Host, inputs: Inputs, signal: AbortSignal): Promise<Valuation | undefined> {
  const { declaration, args } = inputs;
  const terms = await termsOf(host, inputs, signal);
  if (!terms || !hasSkew(terms.vol)) return undefined;
  // At maturity any curve gives the same value.
  const left = Number(terms.years) - Number(terms.elapsed ?? 0) || 1;
  const curve = isSurface(terms.vol)
    ? await smileCurve(host, inputs, signal)
    : await hestonCurve(host, terms.vol as Heston, left, signal);
  return valuationOf(host, { declaration, args: withArgument(declaration, args, "vol", curve) }, signal);
}
