import { band, corner, down, header, INPUT, inputs, labels, note, PERCENT, PRICE, results, title } from "./blocks";
import type { Example } from "./example";

const OPTION = "B5, B6, B7, B8, B9, B10, B11";

const OUTPUTS = "E5:I5";

/** Naming the points would simulate even an option that needs none, so only the others do. */
const SIMULATED = `${OUTPUTS}, "points", B14`;

const PRODUCTS = {
  European: `=QMC.EUROPEAN(${OPTION}, ${OUTPUTS})`,
  American: `=QMC.AMERICAN(${OPTION}, "continuous", ${OUTPUTS})`,
  Asian: `=QMC.ASIAN(${OPTION}, B12, ${SIMULATED})`,
  Lookback: `=QMC.LOOKBACK(${OPTION}, B12, ${OUTPUTS})`,
  "Down and out": `=QMC.BARRIER(${OPTION}, B12, "out", B13, "none", ${OUTPUTS})`,
  Digital: `=QMC.DIGITAL(${OPTION}, B12, ${OUTPUTS})`,
  "Your formula": `=QMC.PAYOFF(B17, B6, B8, B9, B10, B11, B12, ${SIMULATED})`,
};

export const exoticOptions: Example = {
  id: "exotic-options",
  name: "Exotic options",
  summary: "Prices path-dependent options and a basket, with error bars, Greeks and a table by strike and volatility.",
  columnWidths: [19, 11, 11, 16, 11, 13, 11, 11, 11],
  blocks: [
    title("Exotic options"),
    note("A2", "Change any blue cell. A standard error of 0 means that the price needed no simulation."),

    band("A4:B4", "Terms and market"),
    labels(
      "A5:A14",
      "Call or put",
      "Spot",
      "Strike",
      "Risk-free rate",
      "Dividend yield",
      "Volatility",
      "Years",
      "Fixings",
      "Lower barrier",
      "Points",
    ),
    inputs("B5:B7", down("call", 100, 100)),
    inputs("B8:B10", down(0.04, 0.015, 0.2), PERCENT),
    inputs("B11:B13", down(1, 12, 85)),
    inputs("B14", down(2048), "#,##0"),

    band("D4:I4", "Prices and Greeks"),
    corner("D5", "Option"),
    header(OUTPUTS, "price", "stderr", "delta", "vega", "rho"),
    labels("D6:D12", ...Object.keys(PRODUCTS)),
    results("E6:E12", PRICE, down(...Object.values(PRODUCTS))),
    results("F6:F12", "0.000000"),
    results("G6:G12", "0.000"),
    results("H6:I12", "0.0"),
    note(
      "D13:D14",
      "Each row is one formula, and the headings are its outputs. Divide vega by 100 for 1%.",
      "More points give smaller errors in the options that are simulated.",
    ),

    band("A16:I16", "A payoff of your own, over the prices S at the fixings"),
    labels("A17", "Your formula"),
    { ...inputs("B17:I17", down("MIN(MAX(AVERAGE(S) - 100, 0), 10)")), style: { ...INPUT, align: "left" } },

    band("A19:F19", "The Asian option by strike (down) and volatility (across)"),
    corner("A20", ""),
    inputs("B20:F20", [[0.1, 0.15, 0.2, 0.25, 0.3]], "0%"),
    inputs("A21:A25", down(90, 95, 100, 105, 110)),
    results("B21:F25", PRICE, down("=QMC.ASIAN(B5, B6, A21:A25, B8, B9, B20:F20, B11, B12)")),

    band("A27:H27", "Three assets, with the type, strike, rate and term above"),
    corner("A28", "Asset"),
    header("B28:H28", "Spot", "Weight", "Dividend yield", "Volatility", "Correlation", "", ""),
    labels("A29:A31", "Large companies", "Small companies", "International"),
    inputs("B29:B31", down(100, 100, 100)),
    inputs(
      "C29:E31",
      [
        [0.5, 0.015, 0.18],
        [0.3, 0.012, 0.24],
        [0.2, 0.03, 0.2],
      ],
      PERCENT,
    ),
    inputs(
      "F29:H31",
      [
        [1, "", ""],
        [0.8, 1, ""],
        [0.7, 0.6, 1],
      ],
      "0.00",
    ),
    corner("A33", "Option"),
    header("B33:C33", "price", "stderr"),
    labels("A34:A36", "Basket", "Worst of the three", "Large less small"),
    results(
      "B34:B36",
      PRICE,
      down(
        "=QMC.BASKET(B5, B29:B31, C29:C31, B7, B8, D29:D31, E29:E31, F29:H31, B11, B33:C33)",
        '=QMC.BASKET(B5, B29:B31, {1;1;1}, B7, B8, D29:D31, E29:E31, F29:H31, B11, B33:C33, "combine=min", "points", B14)',
        "=QMC.SPREAD(B5, B29, B30, 0, B8, D29, D30, E29, E30, F30, B11, B33:C33)",
      ),
    ),
    results("C34:C36", "0.000000"),
    note("D36", " A spread option, struck at 0"),
  ],
};
