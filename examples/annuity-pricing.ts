import { answer, band, corner, down, header, inputs, labels, MONEY, note, PERCENT, results, title } from "./blocks";
import type { Example } from "./example";
import { ILLUSTRATIVE_SURFACE } from "./illustrative-surface";

const [STRIKES, ...QUOTES] = ILLUSTRATIVE_SURFACE;
const SURFACE = "QMC.SURFACE(A29:H37)";
const AT_THE_MONEY = "A55:B62";
const DECREMENTS = '"mortality", B42:B51, "lapse", C42:C51, "surrenderCharge", D42:D51';
const value = (output: string, vol = SURFACE): string =>
  `=QMC.EIA(B5, B6, H5, H6, ${vol}, B7, B8, B9, "${output}", A10:B12, ${DECREMENTS})`;
const solve = (unknown: string, design: string, more = ""): string =>
  `=QMC.EIASOLVE("${unknown}", A19:A24, ${design}, 1, H5, H6, ${SURFACE}${more})`;
const fit = (model: string, output: string): string => `=QMC.CALIBRATE("${model}", ${SURFACE}, H5, H6, "${output}")`;

export const annuityPricing: Example = {
  id: "annuity-pricing",
  name: "Annuity pricing",
  summary:
    "Values an indexed annuity on a volatility surface, with deaths and lapses, and turns option budgets into a rate sheet.",
  columnWidths: [17, 15, 19, 20, 12, 15, 19, 12, 10],
  blocks: [
    title("Indexed annuity: value and rate sheet"),
    note("A2", "Change any blue cell. The figures, and the volatility surface below, are for illustration."),

    band("A4:B4", "Contract"),
    // The last three labels are the names of options, so A10:B12 is passed as a block.
    labels(
      "A5:A12",
      "Design",
      "Term in years",
      "Participation",
      "Cap",
      "Floor",
      "Premium",
      "Guarantee",
      "Guarantee rate",
    ),
    inputs("B5:B6", down("annual-reset", 7)),
    inputs("B7:B9", down(1, 0.07, 0), PERCENT),
    inputs("B10", down(100_000), MONEY),
    inputs("B11:B12", down(0.875, 0.01), PERCENT),

    band("D4:E4", "Value at issue"),
    labels(
      "D5:D13",
      "Cost of credits",
      "Standard error",
      "Share of premium",
      "Cost without skew",
      "All benefits",
      "Margin",
      "Index up 1%",
      "Volatility up 1%",
      "Rates up 1%",
    ),
    answer("E5", MONEY, value("price")),
    results("E6", "0.00", down(value("stderr"))),
    results("E7", PERCENT, down("=E5/B10")),
    results(
      "E8:E13",
      MONEY,
      down(
        value("price", AT_THE_MONEY),
        value("contract"),
        "=B10-E9",
        ...["delta", "vega", "rho"].map((greek) => `${value(greek)}/100`),
      ),
    ),
    note("F8", " On the at-the-money volatilities alone"),
    note("F10", " Premium less all benefits, before expenses"),
    note("F11:F13", " Change in the cost of credits, from delta", " The same, from vega", " The same, from rho"),

    band("G4:H4", "Market"),
    labels("G5:G6", "Risk-free rate", "Dividend yield"),
    inputs("H5:H6", down(0.04, 0.015), PERCENT),

    note("A14", "Other designs: point-to-point, monthly-average, monthly-sum, high-water, asian-end, trigger."),

    band("A16:G16", "Rate sheet: what a one-year option budget buys"),
    corner("A17", ""),
    header("B17:G17", "Cap", "Cap", "Monthly cap", "Rate", "Participation", "Cap, 10% buffer"),
    header(
      "A18:G18",
      "Budget",
      "annual-reset",
      "monthly-average",
      "monthly-sum",
      "trigger",
      "annual-reset",
      "annual-reset",
    ),
    inputs("A19:A24", down(0.015, 0.02, 0.025, 0.03, 0.035, 0.04), PERCENT),
    results("B19:E24", PERCENT, down(solve("cap", "B18:E18"))),
    results("F19:F24", PERCENT, down(solve("participation", "F18"))),
    results("G19:G24", PERCENT, down(solve("cap", "G18", ', 100%, "none", "none", "buffer", 10%'))),
    note(
      "A25:A26",
      "A monthly sum's value depends on the model: others that fit the same quotes give other caps. Ask a dealer too.",
      "Goal Seek and Data Tables cannot drive add-in functions, so QMC.EIASOLVE takes the whole grid at once.",
    ),

    band("A28:H28", "Implied volatilities by strike over spot: illustrative, and not market quotes"),
    { ...header("A29:H29", ...STRIKES), format: "0%" },
    inputs("A30:H37", QUOTES, "0.0%"),
    note("A38", "Type your dealer's quotes over these. Select E5 to see the quotes and their fits in the pane."),

    band("A40:D40", "Decrements"),
    header("A41:D41", "Policy year", "Mortality", "Lapse", "Surrender charge"),
    results("A42:A51", "0", down(1, 2, 3, 4, 5, 6, 7, 8, 9, 10)),
    inputs("B42:B51", down(0.009, 0.0098, 0.0107, 0.0117, 0.0129, 0.0142, 0.0157, 0.0174, 0.0193, 0.0215), PERCENT),
    inputs("C42:C51", down(0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04, 0.2, 0.1, 0.1), PERCENT),
    inputs("D42:D51", down(0.09, 0.08, 0.07, 0.06, 0.05, 0.04, 0.03, 0, 0, 0), PERCENT),

    band("E40:I40", "Risk-neutral projection"),
    header("E41:I41", value("projection")),
    results("E42:E51", "0"),
    results("F42:F51", PERCENT),
    results("G42:H51", MONEY),
    results("I42:I51", PERCENT),

    band("A53:D53", "The fitted smile, at each tenor's forward"),
    header("A54:D54", fit("smile", "parameters")),
    results("A55:A62", "0.00"),
    results("B55:B62", PERCENT),
    results("C55:D62", "0.00"),

    band("F53:G53", "Root mean square error"),
    labels("F54:F55", "Smile", "Heston"),
    results("G54:G55", "0.000%", down(fit("smile", "rms"), fit("heston", "rms"))),
  ],
};
