import { declare } from "../calls/declaration";
import { METHOD_OPTION_NAMES } from "../method-options";
import { annuityOptions } from "../reading/fields/annuity";
import { blockOptions, policiesField, withItsTable } from "../reading/fields/block";
import { dividend, rate, vol } from "../reading/fields/market";

export const eiaBlock = declare(
  {
    name: "EIABLOCK",
    category: "Annuities",
    summary:
      "Values a table of indexed annuities, such as an in-force extract as it was exported: a row of results for each policy, or totals. A bad row gets its message, and the rest are valued.",
    details:
      "The result has a row for each row of `policies`, the header's included, so enter the formula beside its first " +
      "row. A policy's own cell wins over its plan, and a plan over an option. Columns that are no terms are labels. " +
      "Look at `show=reading` before you rely on a new extract. [Blocks](blocks.md) has the rules.",
    example: '=QMC.EIABLOCK({"design","years","cap"; "annual-reset",7,0.06; "monthly-sum",5,0.02}, 4%, 1.5%, 18%)',
    arguments: {
      policies: policiesField,
      rate: withItsTable(rate),
      dividend,
      vol,
    },
    options: { ...annuityOptions, ...blockOptions },
    methodOptions: METHOD_OPTION_NAMES,
  },
  // The readers of extracts are no part of what a first price has to load.
  async (call) => (await import(/* webpackChunkName: "block" */ "../calls/block/block-cells")).blockCells(call),
);
