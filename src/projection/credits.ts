// The credits of an annuity along given paths of its index.
import { checkPolicy } from "../annuities/annuity";
import { inYears, periodOf, type Calendar } from "../annuities/calendar";
import { credit } from "../annuities/crediting";
import { writeReturns } from "../annuities/period";
import { remainingContract } from "../annuities/remaining-contract";
import type { AnnuityTerms } from "../annuities/terms";
import { checkPositive, checkWhole } from "../checks";
import { InputError, show } from "../errors";
import { tabulate } from "../math/arrays";
import { checkLevels, datesOf, type PathRows } from "../scenarios/path-rows";

const NAMES = [
  "design",
  "participation",
  "cap",
  "floor",
  "spread",
  "buffer",
  "reset",
  "observations",
  "months",
  "fixedRate",
  "renewalCap",
] as const;

export interface CreditTerms extends Pick<AnnuityTerms, (typeof NAMES)[number]> {
  /** Of the levels. 12 when left out. */
  readonly stepsPerYear?: number;
}

function checkWholePeriods(terms: AnnuityTerms, dates: number, stepsPerYear: number): void {
  const period = periodOf(terms);
  checkPositive("reset", period);
  const periods = terms.years / period;
  // As loose as the calendar, which reads 0.0833 as a month and has the last word.
  if (Math.round(periods) >= 1 && Math.abs(periods / Math.round(periods) - 1) < 1e-3) return;
  throw new InputError(
    `levels has ${show(dates)} dates, which at ${stepsPerYear} steps a year make ${inYears(terms.years)}: not a whole ` +
      `number of crediting periods of ${inYears(period)}. Give time 0 first, end at a period's end, and check stepsPerYear.`,
  );
}

/** Steps in a period, and between its fixings. */
function stepsOf({ period, gap, fixings }: Calendar, { design }: AnnuityTerms, stepsPerYear: number): number[] {
  return [period, fixings > 1 ? gap : period].map((years) => {
    const steps = years * stepsPerYear;
    if (Math.abs(steps - Math.round(steps)) < 1e-6) return Math.round(steps);
    throw new InputError(
      `${design} reads the index ${show(1 / years)} times a year, and stepsPerYear is ${stepsPerYear}. Give a level for every fixing.`,
    );
  });
}

/** A row a path and a column a crediting period. The term is as long as `levels`, which have time 0 first. */
export function pathCredits(terms: CreditTerms, levels: PathRows): number[][] {
  const { stepsPerYear = 12 } = terms;
  checkWhole("stepsPerYear", stepsPerYear, 1, 366);
  const dates = datesOf("levels", levels);
  checkLevels("levels", levels);
  if (terms.fixedRate && terms.design !== "fixed")
    throw new InputError(
      `fixedRate is ${show(terms.fixedRate)}, but only fixed uses it, and this is ${terms.design}. Leave it out.`,
    );
  const crediting = Object.fromEntries(NAMES.map((name) => [name, terms[name]])) as unknown as CreditTerms;
  // The paths are given, so no market enters a credit.
  const policy: AnnuityTerms = { ...crediting, years: (dates - 1) / stepsPerYear, rate: 0, dividend: 0, vol: 0 };
  checkWholePeriods(policy, dates, stepsPerYear);
  const calendar = checkPolicy(policy);
  const [length, gap] = stepsOf(calendar, policy, stepsPerYear);
  const { periods } = remainingContract(policy, calendar);
  const indexReturn = new Float64Array(1);
  return levels.map((path) =>
    periods.map((period, at) => {
      const [start, end] = [at * length, (at + 1) * length];
      const fixings = tabulate(
        calendar.fixings,
        (fixing) => path[end - (calendar.fixings - 1 - fixing) * gap] / path[start],
      );
      writeReturns(period, fixings, indexReturn);
      return credit(period.crediting, indexReturn[0]) + 0;
    }),
  );
}
