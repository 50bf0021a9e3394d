import { KNOCKS, REBATE_TIMES } from "../../src/options/barrier";
import { pricing } from "../calls/pricing";
import { keepingZeros, number, optional, word } from "../reading/fields/kinds";
import { cap, monitoring, optionArguments } from "../reading/fields/market";

export const barriers = {
  lower: { ...cap("The barrier below the spot.", "number"), optional: false },
  upper: { ...cap("The barrier above the spot.", "number"), optional: false },
};

export const barrier = pricing(
  {
    name: "BARRIER",
    category: "Options",
    summary:
      "Prices a European option that ends (out) or starts (in) when the price touches a barrier. Touching counts, today too.",
    details:
      "A contract that touched in the past is a `QMC.EUROPEAN` if it knocks in, and worth its discounted rebate if it knocks out, or 0 if that was paid at the hit.",
    example: '=QMC.BARRIER("call", 100, 100, 5%, 2%, 25%, 1, 12, "out", 85, "none")',
    arguments: {
      ...optionArguments,
      fixings: monitoring,
      knock: word("out if touching a barrier ends the option, in if it starts it.", KNOCKS, {
        knockout: "out",
        knockin: "in",
      }),
      ...barriers,
    },
    options: {
      rebate: optional(
        keepingZeros(number("Paid in place of an option that was knocked out, or never knocked in.")),
        0,
      ),
      rebateAt: optional(
        word("When the rebate is paid: expiry for at years, or hit for as soon as a knock-out touches.", REBATE_TIMES),
        "expiry",
      ),
    },
  },
  (terms) => ({ product: "barrier", ...terms }),
);
