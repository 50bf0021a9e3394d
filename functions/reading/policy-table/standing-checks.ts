// Rows that could be valued, but only as some other policy than they plainly are.
import { calendarOf } from "../../../src/annuities/calendar";
import { checkPositive } from "../../../src/checks";
import { InputError } from "../../../src/errors";
import { isBlank } from "../cells";
import type { ReadRow } from "./doubts";
import type { Layout } from "./layout";
import { ageUnknown } from "./layout-faults";
import { ORIGIN, TermCells } from "./term-cells";

function checkAccount({ row, stated, policy, origin }: ReadRow, column: TermCells | undefined): void {
  if (origin("account") >= (column ? ORIGIN.plan : ORIGIN.option)) return;
  const remedy = policy.payoutRate ? " If income has emptied it, type $0." : "";
  if (policy.elapsed && calendarOf(policy).credited > 0) {
    throw new InputError(
      `account is missing, 0 or blank, and this policy has passed a reset. Give the account as it was then, in a column headed account.${remedy}`,
    );
  }
  // A file tells an emptied account from one that is not stated.
  if (
    column?.accounts?.unit === "money" &&
    (stated.premium === undefined || !isBlank(row[column.term.columns[0]] ?? 0))
  ) {
    throw new InputError(
      `account is 0 or blank among amounts of money. Fill it in, or leave out a row that has no account.${remedy}`,
    );
  }
}

/** In a table that has no elapsed and no issue date. */
function checkNew({ stated, policy }: ReadRow, { unused, terms }: Layout): void {
  const hasDay = [...unused, ...terms].some(({ name }) => name === "valuationDate");
  const hasMoved =
    stated.startIndex !== undefined &&
    !stated.history?.length &&
    (policy.index ?? stated.startIndex) !== stated.startIndex;
  if (hasMoved) throw new InputError(ageUnknown("The policies' index has moved from their startIndex"));
  if (hasDay && (policy.account ?? 1) !== 1)
    throw new InputError(ageUnknown("The policies' accounts differ from their premiums"));
}

export function checkStanding(read: ReadRow, layout: Layout, accounts: TermCells | undefined): void {
  checkAccount(read, accounts);
  checkPositive("account", read.policy.account ?? 1);
  if (layout.isNew) checkNew(read, layout);
}
