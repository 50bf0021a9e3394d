import { pricing } from "../calls/pricing";
import { blankAs } from "../reading/fields/kinds";
import { monitoring, optionArguments, volCurve } from "../reading/fields/market";

export const american = pricing(
  {
    name: "AMERICAN",
    category: "Options",
    summary: "Prices a call or put that may be exercised at any time, or only on fixings (a Bermudan option).",
    details:
      "Nothing is simulated, so no sequence, points or seed changes the result. It takes no surface or Heston model.",
    example: '=QMC.AMERICAN("put", 36, 40, 6%, 0, 20%, 1)',
    arguments: {
      ...optionArguments,
      vol: volCurve,
      fixings: blankAs(
        {
          ...monitoring,
          help: "Blank or continuous for any time. Otherwise the number of equally spaced dates on which it may be exercised, or a range of their times in years. It always may be at years.",
        },
        "continuous",
      ),
    },
  },
  (terms) => ({ product: "american", ...terms }),
);
