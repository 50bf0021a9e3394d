// As much of a contract's value as needs no simulation. Independent periods multiply, so that is all of it but for
// guarantees that depend on several credits together.
import { sum, tabulate } from "../math/arrays";
import type { LinkedPeriods } from "../models/claims/period";
import { hasSkew } from "../models/table";
import { accountBounds, accountsAfter, neverBinds } from "./account";
import { creditLawUnder, type CreditLaw } from "./credit-law";
import type { Payment } from "./payments";
import { creditLawOf, forEachDistinct, type Period } from "./period";
import { linkedPeriodsOf } from "./period-maker";
import { remainingContract, type RemainingContract } from "./remaining-contract";
import type { WorkingTerms } from "./terms";

/** Over all the periods that differ. With more, making their tables would take longer than a task should. */
export const MOST_TABLES = 400;

/** Likewise where periods depend on each other, and every fixing takes a step of one recursion. */
export const MOST_LINKED_FIXINGS = 1900;

export interface PartialValue {
  /** The value, but for the puts. */
  readonly value: number;
  /** Each adds weight·E(least − account)⁺. */
  readonly puts: readonly Payment[];
  /** Whether it rests on a quadrature. */
  readonly isApproximate: boolean;
}

/** Where the periods are independent, their laws give the puts too. */
export interface Formula extends PartialValue {
  readonly creditLaws: readonly CreditLaw[];
}

export const hasLaws = (formula: PartialValue | undefined): formula is Formula => !!formula && "creditLaws" in formula;

/** Undefined when some period has to be simulated. */
function creditLawsOf({ periods }: RemainingContract): CreditLaw[] | undefined {
  const tables = [...new Set(periods)].reduce(
    (total, { dates, crediting }) => total + (crediting.isFixed ? 0 : dates.count - 1),
    0,
  );
  if (tables > MOST_TABLES) return undefined;
  const creditLaws = forEachDistinct(periods, creditLawOf);
  return creditLaws.includes(undefined) ? undefined : (creditLaws as CreditLaw[]);
}

/** The mean of max(account, least) after a credit that is still to be drawn, given the account `without` it. */
export function meanBenefit(creditLaw: CreditLaw, isSimple: boolean, without: number, least: number): number {
  if (isSimple) return without + creditLaw.meanAtLeast(least - without);
  return without > 0 ? without * (1 + creditLaw.meanAtLeast(least / without - 1)) : Math.max(0, least);
}

/** @param onAccount takes a payment that is worth its weight times the mean account, and gives as much of that as it knows */
function settled(
  remaining: RemainingContract,
  firstLaw: () => CreditLaw,
  onAccount: (payment: Payment) => number,
): Pick<PartialValue, "value" | "puts"> {
  const { periods, payments, account, isSimple } = remaining;
  const [lowest, highest] = accountBounds(remaining, periods);
  const puts: Payment[] = [];
  let value = remaining.offset;
  for (const payment of payments) {
    const { credits, weight, least } = payment;
    if (neverBinds(least, lowest[credits])) value += onAccount(payment);
    else if (least >= highest[credits]) value += weight * least;
    else if (credits === 1) value += weight * meanBenefit(payment.lastCredit ?? firstLaw(), isSimple, account, least);
    else {
      value += onAccount(payment);
      puts.push(payment);
    }
  }
  return { value, puts };
}

/** Each period's own law gives the mean account if they are independent, or if their credits only add up. */
function byOwnLaws(remaining: RemainingContract, creditLaws: readonly CreditLaw[]): PartialValue {
  const means = accountsAfter(
    remaining,
    creditLaws.map(({ mean }) => mean),
  );
  const { value, puts } = settled(
    remaining,
    () => creditLaws[0],
    ({ weight, credits }) => weight * means[credits],
  );
  return {
    value,
    puts,
    isApproximate: remaining.isApproximate || creditLaws.some(({ isApproximate }) => isApproximate),
  };
}

function byLinkedLaws(remaining: RemainingContract, linked: LinkedPeriods): PartialValue | undefined {
  const { periods, account, isSimple } = remaining;
  const lawOf = (period: Period): CreditLaw => creditLawOf(period, linked)!;
  if (sum(periods.map(({ dates }) => dates.count)) > MOST_LINKED_FIXINGS) return undefined;
  if (isSimple || periods.slice(1).every(({ crediting }) => crediting.isFixed))
    return byOwnLaws(remaining, periods.map(lawOf));
  const weights = tabulate(periods.length + 1, () => 0);
  const { value, puts } = settled(
    remaining,
    () => lawOf(periods[0]),
    ({ weight, credits }) => {
      weights[credits] += account * weight;
      return 0;
    },
  );
  const accounts = linked.meanOfProducts(
    periods,
    (law, at) => 1 + creditLawUnder(law, periods[at].crediting).mean,
    weights,
  );
  return { value: value + accounts, puts, isApproximate: true };
}

/** Undefined when some period has to be simulated. */
export function formulaOf(terms: WorkingTerms, remaining: RemainingContract): PartialValue | Formula | undefined {
  if (!remaining.periods[0].law) {
    const linked = linkedPeriodsOf(terms);
    return linked && byLinkedLaws(remaining, linked);
  }
  const creditLaws = creditLawsOf(remaining);
  return creditLaws && Object.assign(byOwnLaws(remaining, creditLaws), { creditLaws });
}

export function roughly(terms: WorkingTerms): WorkingTerms {
  return hasSkew(terms.vol) ? { ...terms, detail: { ...terms.detail, isRough: true } } : terms;
}

/** How far a quadrature's value may be out, per 1 of premium: its gap from that of a rough one. */
export function errorOf(terms: WorkingTerms, { value }: PartialValue): number {
  const rough = roughly(terms);
  return Math.abs(value - formulaOf(rough, remainingContract(rough))!.value);
}
