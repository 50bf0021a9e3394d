// Nominal nanoseconds to value an annuity, from its size alone.
import { unlessRefused } from "../errors";
import type { Greek } from "../estimate/greeks/greeks";
import { withDifferences } from "../estimate/product";
import type { TermStructure } from "../market/curve";
import { isFlat } from "../market/market";
import { hasSkew, modelEffort } from "../models/table";
import { checkCalendar } from "./calendar";
import { MOST_LINKED_FIXINGS, MOST_TABLES } from "./formula";
import { styleOf } from "./period-maker";
import { hasRenewalCap } from "./renewal";
import type { WorkingTerms } from "./terms";

/** To tabulate a period's law over one more fixing, to draw credits from such a law, and to lay out a fixing or a year. */
const TABLE_WORK = 200_000;
const DRAWING_WORK = 2_400_000;
const DATE_WORK = 3000;

/** About how many monthly caps a budget tries for one period. */
const BUDGET_TRIALS = 8;

/** Periods between the same two tenors are alike. */
function kindsOfPeriod({ rate, dividend, vol }: WorkingTerms, years: number): number {
  const tenors = [rate, dividend, vol].flatMap((curve) => (curve as TermStructure | undefined)?.tenors ?? []);
  return 1 + 2 * new Set(tenors.filter((tenor) => tenor < years)).size;
}

/** Whether the guarantee may matter in the last years, so that every period's credit is drawn. */
function mayBind(
  { guarantee = 0, guaranteeRate = 0, floor = 0, buffer = 0, fee = 0 }: WorkingTerms,
  years: number,
): boolean {
  const canFall = floor === "none" || floor < 0 || buffer > 0;
  return guarantee * (1 + guaranteeRate) ** years > (canFall ? 0 : (1 - fee) ** years);
}

export function annuityEffort(terms: WorkingTerms, greeks: readonly Greek[]): number {
  // Terms that make no calendar are about to be refused.
  const calendar = unlessRefused(() => checkCalendar(terms));
  if (!calendar) return 0;
  const { credited, fixings, years } = calendar;
  if (terms.design === "fixed") return withDifferences(DATE_WORK * (years + calendar.periods), greeks.length);
  // An interim value reads the period under way and a new one.
  const periods = terms.measure === "interim" ? credited + 2 : calendar.periods;
  const isRenewed = periods - credited > 1 && (hasRenewalCap(terms) || !!terms.budget);
  const isMonthly = isRenewed && terms.design === "monthly-sum";
  const caps = !isMonthly
    ? 1
    : !terms.budget
      ? 1 + new Set([terms.renewalCap].flat()).size
      : mayBind(terms, years)
        ? BUDGET_TRIALS
        : 3;
  const laws = isFlat(terms) ? 1 : periods - credited;
  const isTabulated = fixings > 1 && (laws * (fixings - 1) <= MOST_TABLES || (isRenewed && !!terms.budget));
  const tables = isTabulated ? caps * Math.min(laws, kindsOfPeriod(terms, years)) * (fixings - 1) : 0;
  const drawn = isTabulated && periods - credited > 1 && mayBind(terms, years) ? laws + Number(isRenewed) : 0;
  const atMarket = terms.midTerm === "market" && terms.guarantee && calendar.period > 1 ? DRAWING_WORK * years : 0;
  // A move of the index changes no table. Later tables of a long period have more terms.
  const moving = greeks.filter((greek) => greek !== "delta" && greek !== "gamma").length;
  if (hasSkew(terms.vol)) {
    const dates = (periods - credited) * fixings;
    const work = dates > MOST_LINKED_FIXINGS ? "prices" : styleOf(terms.design);
    const drawing = mayBind(terms, years) ? DRAWING_WORK * (periods - credited) : 0;
    // A quadrature's Greeks take half the moved contracts, and its error takes a rough one.
    return (
      ((terms.budget ? caps : 1) * modelEffort(terms.vol, work, dates) + drawing) *
      (2 + 4 * moving + (greeks.length - moving) * 2)
    );
  }
  return (
    withDifferences(DATE_WORK * (years + laws * fixings) + DRAWING_WORK * drawn + atMarket, greeks.length) +
    withDifferences(TABLE_WORK * (1 + fixings / 150) * tables, moving)
  );
}

/** A period's tables depend on the market and the calendar, and of the crediting terms only on those that set a monthly cap. */
export function tablesKey(terms: WorkingTerms): string {
  const { design, rate, dividend, vol, years, reset, observations, elapsed, cap } = terms;
  const { renewalCap, budget, minimumCap, participation, spread, floor, buffer } = terms;
  return JSON.stringify([
    design,
    rate,
    dividend,
    vol,
    years,
    reset,
    observations,
    elapsed,
    !!terms.excessReturn,
    terms.measure === "interim",
    design === "monthly-sum" && [
      cap,
      renewalCap || 0,
      budget ? [budget, minimumCap, participation, spread, floor, buffer] : 0,
    ],
  ]);
}
