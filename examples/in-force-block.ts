import { band, header, inputs, labels, MONEY, note, PERCENT, results, table, title, down } from "./blocks";
import type { Example } from "./example";
import { CLOSES, EXTRACT, MORTALITY, PAR_YIELDS, PLANS } from "./illustrative-extract";
import { ILLUSTRATIVE_SURFACE } from "./illustrative-surface";

const block = (options: string): string =>
  `=QMC.EIABLOCK(A14:K22, A36:K38, B40, QMC.SURFACE(A43:H51), "plans", A26:J33, "indexHistory", I54:J${53 + CLOSES.length}, "mortalityTable", L54:N${53 + MORTALITY.length}, "${options}")`;

const [STRIKES, ...QUOTES] = ILLUSTRATIVE_SURFACE;

export const inForceBlock: Example = {
  id: "in-force-block",
  name: "In-force block",
  summary:
    "Values an extract as it was exported, with its plans, the index's closes, Treasury yields and a surface, and totals it for a hedger.",
  columnWidths: [13, 21, 22, 18, 17, 11, 12, 17, 13, 39, 11, 11, 11, 9, 9],
  blocks: [
    title("In-force block: from an extract to a hedger's position"),
    note(
      "A2",
      "Change any blue cell. Every figure is made up. To go through it in the pane, select A5, open Block and choose Use it.",
    ),

    band("A4:H4", "Totals by strategy"),
    // No rho or theta: in dollars, their stored values would differ between JavaScript engines in the sixth decimal.
    header("A5:H5", block("by=Strategy; results=price,contract,delta,gamma,vega")),
    labels("A6:A10"),
    results("B6:C10", MONEY),
    results("D6:D10", "0.00"),
    results("E6:E10", "0.0000"),
    results("F6:H10", MONEY),
    note(
      "A11",
      "price is the cost of the credits to come, and contract the value of all benefits. delta is in units of the index. results also takes rho and theta.",
    ),

    band("A13:K13", "The extract, under the administration system's own headers"),
    ...table("A", "K", 14, EXTRACT, { H: MONEY, I: "#,##0.00", J: "0.00", K: PERCENT }),
    band("L13:O13", "Each row"),
    header("L14:O14", block("results=price,contract,stderr,delta")),
    results("L15:M22", MONEY),
    results("N15:O22", "0.00"),
    note("A24", "A row without a starting level takes it from the closes, as the monthly strategies do their fixings."),

    band("A25:J25", "Plans, joined on Product and Strategy. * matches any code"),
    ...table("A", "J", 26, PLANS, { E: PERCENT, F: PERCENT, G: PERCENT, H: PERCENT, I: PERCENT }),

    band("A35:K35", "Par yields, laid out as the Treasury publishes them. The valuation date picks the row"),
    ...table("A", "K", 36, PAR_YIELDS),
    labels("A40", "Dividend yield"),
    inputs("B40", down(0.015), PERCENT),

    band("A42:H42", "Implied volatilities by strike over spot"),
    { ...header("A43:H43", ...STRIKES), format: "0%" },
    inputs("A44:H51", QUOTES, "0.0%"),

    band("A53:E53", "How it was all read"),
    { ...header("A54:E54"), cells: [[block("show=reading")]], style: { bold: true, fill: "#DDEBF7" } },
    labels("A55:E110"),
    band("I53:J53", "The index's closes"),
    ...table("I", "J", 54, CLOSES, { J: "0.00" }),
    band("L53:N53", "Mortality"),
    ...table("L", "N", 54, MORTALITY, { M: "0.00000", N: "0.00000" }),
  ],
};
