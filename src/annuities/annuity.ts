import { checkPositive, checkWord } from "../checks";
import { InputError, show } from "../errors";
import type { Product } from "../estimate/product";
import { checkMarket } from "../models/table";
import { checkCalendar, type Calendar } from "./calendar";
import { checkCrediting } from "./crediting";
import { annuityEffort, tablesKey } from "./effort";
import { errorOf, formulaOf } from "./formula";
import { checkHistory } from "./history";
import { checkInterim } from "./interim";
import { annuityMoves } from "./moves";
import { checkPayments } from "./payments";
import { isCertain } from "./period";
import { remainingContract } from "./remaining-contract";
import { checkRenewal } from "./renewal";
import { annuitySimulation } from "./simulation";
import { COMPOUNDINGS, DESIGNS, MEASURES, type AnnuityTerms } from "./terms";

/** Per 1 of premium. More is an amount of money. */
const MOST_ACCOUNT = 50;

/** Checks every term but the market's. */
export function checkPolicy(terms: AnnuityTerms): Calendar {
  const { premium = 1, account = 1, excessReturn = false } = terms;
  checkWord("design", terms.design, DESIGNS);
  checkWord("compounding", terms.compounding ?? "compound", COMPOUNDINGS);
  checkWord("measure", terms.measure ?? "price", [...MEASURES, "interim"]);
  if (typeof excessReturn !== "boolean")
    throw new InputError(`excessReturn is ${show(excessReturn)}. Use true or false.`);
  checkPositive("premium", premium);
  checkPositive("account", account);
  if (account > MOST_ACCOUNT) {
    throw new InputError(
      `account is ${show(account)} times the premium. Give it per 1 of premium, as 1.08 after credits of 8%.`,
    );
  }
  const calendar = checkCalendar(terms);
  checkCrediting(terms, calendar.period);
  checkRenewal(terms, calendar);
  checkPayments(terms, calendar);
  checkInterim(terms);
  checkHistory(terms, calendar);
  return calendar;
}

export const annuity: Product<AnnuityTerms> = {
  check(terms) {
    checkMarket(terms);
    checkPolicy(terms);
  },
  scale: ({ premium = 1 }) => premium,
  moves: annuityMoves,
  effort: annuityEffort,
  sharedWork: tablesKey,
  value(terms) {
    const { premium = 1 } = terms;
    const remaining = remainingContract(terms);
    const formula = formulaOf(terms, remaining);
    const isExact = formula?.puts.length === 0;
    let known: number | undefined;
    const error = (): number => (known ??= formula?.isApproximate ? premium * errorOf(terms, formula) : 0);
    return {
      exact: isExact ? premium * formula.value : undefined,
      error: formula?.isApproximate ? error : undefined,
      ...(formula && remaining.periods.every(isCertain)
        ? { approaches: [] }
        : annuitySimulation(terms, remaining, formula, error)),
    };
  },
};
