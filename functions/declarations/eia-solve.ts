import { solveAnnuities, UNKNOWNS } from "../../src/annuities/solve";
import { MEASURES } from "../../src/annuities/terms";
import { allValues, declare, stated } from "../calls/declaration";
import { spill } from "../calls/grid";
import { METHOD_OPTION_NAMES } from "../method-options";
import { annuityTerms } from "../reading/annuity-terms";
import { annuityArguments, annuityOptions } from "../reading/fields/annuity";
import { blankAs, number, word } from "../reading/fields/kinds";

export const eiaSolve = declare(
  {
    name: "EIASOLVE",
    category: "Annuities",
    summary:
      "Finds the cap, participation or spread that an option budget buys. With a column of budgets and a row of designs or terms, it gives a whole rate sheet.",
    details:
      "The argument for the unknown is ignored. `target` is a present value over the whole term, in the premium's " +
      "units: for a yearly budget, solve with `years` of 1. When there is no answer, one cell is `#N/A` with the " +
      "reason, and a cell of a grid holds the reason as text.",
    example: '=QMC.EIASOLVE("cap", 4%, "annual-reset", 1, 4%, 1.5%, 18%)',
    arguments: {
      unknown: word("What to solve for: cap, participation or spread.", UNKNOWNS),
      target: number(
        "The option budget, such as 4% of the premium. With match=contract, the contract's value.",
        "percent",
      ),
      ...annuityArguments,
    },
    options: {
      match: blankAs(word("Which of QMC.EIA's values should equal the target.", MEASURES), "price"),
      ...annuityOptions,
    },
    methodOptions: METHOD_OPTION_NAMES,
  },
  async (call) => {
    const goals = (await allValues(call)).map((values) => ({
      unknown: values.unknown,
      target: values.target,
      terms: { ...annuityTerms(stated(values, call)), measure: values.match },
    }));
    const answers = await solveAnnuities(call.engine, goals, call);
    if (answers.length === 1 && answers[0] instanceof Error) throw answers[0];
    return spill(
      call.grid,
      answers.map((answer) => [[answer instanceof Error ? answer.message : answer]]),
    );
  },
);
