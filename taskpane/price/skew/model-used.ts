// Which model gave a value, and whether another would give a different one.
import { stated } from "../../../functions/calls/declaration";
import { MODEL_NOTE } from "../../../functions/method-options";
import { annuityTerms, type StatedValues } from "../../../functions/reading/annuity-terms";
import { calendarOf } from "../../../src/annuities/calendar";
import type { AnnuityTerms } from "../../../src/annuities/terms";
import { tabulate } from "../../../src/math/arrays";
import { SMILE_NAME } from "../../../src/models/surface/smile-law";
import { hasSkew, isSurface } from "../../../src/models/table";
import { contextOf, readCall } from "../../cells/resolve";
import type { Inputs } from "../../forms/use-form";
import type { Host } from "../../host";
import { figure } from "../../parts/numbers";
import type { Valuation } from "../valuation";

export interface ModelNotes {
  /** Absent for a grid, and without skew. */
  used?: string;
  /** For a payoff that no quotes of plain options settle. */
  caution?: string;
}

/** @param name as the `all` output has it, such as "smile, then heston(variance 0.04, …)" */
function describe(name: string, isOnSurface: boolean, hasLaterPeriods: boolean): string {
  if (!isOnSurface)
    return `Priced by Heston's model${hasLaterPeriods ? ", in which the periods depend on each other" : ""}.`;
  const parameters = /heston\((.*)\)/.exec(name)?.[1].replace(/-?\d[\d.e+-]*/g, (text) => figure(Number(text), 3));
  const model = parameters
    ? `by the Heston fit (${parameters}), adjusted to match each tenor at the money.`
    : "on the at-the-money volatilities alone, with no skew.";
  const periods = hasLaterPeriods ? " Periods are taken as independent." : "";
  if (!name.startsWith(SMILE_NAME)) return `Priced ${model}${periods}`;
  return hasLaterPeriods
    ? `The period under way is priced on the smile, and later ones ${model}${periods}`
    : "Priced on the smile, since it pays on one date.";
}

function hasPeriodsToStart(annuity: AnnuityTerms): boolean {
  const { periods, credited } = calendarOf(annuity);
  return periods - credited > 1;
}

function cautionFor(payoff: string, isSkewed: boolean): string {
  return isSkewed
    ? `${payoff}'s value depends on the model. Models that fit the same quotes can give very different values, ` +
        `and the error bar does not cover that. Compare with a dealer's price.`
    : `${payoff}'s value depends on the model. This one has no skew, and can be far from a dealer's price. ` +
        `Give a surface as the volatility.`;
}

export async function modelNotesOf(
  host: Host,
  { declaration, args }: Inputs,
  valuation: Valuation,
  signal: AbortSignal,
): Promise<ModelNotes> {
  const call = await readCall(declaration, args, contextOf(host, signal));
  const contracts = tabulate(call.grid.rows * call.grid.columns, call.grid.at);
  const isSkewed = contracts.some(({ vol }) => hasSkew(vol));
  const hasMonthlySum = contracts.some(({ design }) => design === "monthly-sum");
  const payoff = hasMonthlySum ? "A monthly sum" : declaration.name === "CLIQUET" ? "A cliquet" : undefined;
  const caution = payoff && cautionFor(payoff, isSkewed);
  if (!isSkewed || valuation.kind === "table") return { caution };

  const [terms] = contracts;
  const solved = valuation.kind === "rate" && { [valuation.unknown]: valuation.value };
  const annuity = "design" in terms ? annuityTerms({ ...stated(terms, call), ...solved } as StatedValues) : undefined;
  // QMC.EIASOLVE names no model, so its contract is priced at the answer.
  const name =
    valuation.kind === "price"
      ? String(valuation.all.method).split(`${MODEL_NOTE}=`)[1]
      : (await host.engine.price({ product: "annuity", ...annuity! }, call)).model;
  return {
    caution,
    used: describe(name ?? "", isSurface(terms.vol), annuity !== undefined && hasPeriodsToStart(annuity)),
  };
}
