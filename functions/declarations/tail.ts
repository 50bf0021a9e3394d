import { show, UnavailableError } from "../../src/errors";
import { conditionalTailExpectation, TAILS, valueAtRisk as quantileOf } from "../../src/scenarios/tail";
import { VERSION } from "../../src/version";
import { declare, eachCell, type Declaration, type Description } from "../calls/declaration";
import { NO_ERROR_BAR, outputField } from "../calls/outputs";
import { blankAs, number, optional, word, type Field } from "../reading/fields/kinds";
import { results, withoutEmptyEnd } from "../reading/fields/scenario-results";

const DETAILS =
  "A standard error needs a set made with `batches`, the same `batches` here, and the values in scenario order. Zeros " +
  "at the end of `values` count as empty cells, unless zeros occur among the other values too; `scenarios` settles it.";

/** `price` is what every other function calls its estimate, so it is taken too. */
const output = outputField(
  "value (the default); stderr, low or high (the 95% interval), which need batches; or all for a table of those.",
  ["value", "stderr", "low", "high", "all", "price"],
);

function tailMeasure(
  description: Pick<Description, "name" | "summary" | "details" | "example">,
  measure: typeof conditionalTailExpectation,
): Declaration {
  return declare(
    {
      ...description,
      category: "Scenarios",
      details: `${description.details} ${DETAILS}`,
      arguments: {
        values: results,
        level: number("The share of results that is left out of the tail, such as 70%.", "percent"),
        output: { ...output, choices: output.choices!.slice(0, -1) },
      },
      options: {
        tail: optional(word("Which results are the worst: high for losses, low for surplus.", TAILS), "high"),
        batches: optional(number("The batches that the scenario set was made with.", "count"), 1),
        scenarios: blankAs(
          number("How many results there are, for when the last of them are 0.", "count") as Field<number | undefined>,
          undefined,
        ),
      },
    },
    eachCell(({ values: cells, level, output, tail, batches, scenarios }) => {
      const values = withoutEmptyEnd(cells, scenarios);
      const { value, standardError, halfWidth = 0 } = measure(values, level, { tail, batches });
      if (output === "value" || output === "price") return [[value]];
      const bar =
        standardError === undefined
          ? undefined
          : { stderr: standardError, low: value - halfWidth, high: value + halfWidth };
      if (output === "all") {
        const rows = (["stderr", "low", "high"] as const).map((name) => [name, bar?.[name] ?? NO_ERROR_BAR]);
        return [["value", value], ...rows, ["scenarios", values.length], ["batches", batches], ["version", VERSION]];
      }
      if (bar) return [[bar[output]]];
      throw new UnavailableError(
        batches === 1
          ? `There is no ${output} without batches. Make the scenarios with batches=8, say, and add the same option here.`
          : `${show(values.length)} values in ${batches} batches leave less than one in each batch's tail, so there is ` +
              `no ${output}. Use more scenarios, or fewer batches.`,
      );
    }),
  );
}

export const cte = tailMeasure(
  {
    name: "CTE",
    summary:
      "Gives the conditional tail expectation: the mean of the worst results. At a level of 70% it is the mean of the worst 30%.",
    details:
      "When the tail is not a whole number of results, the one on its boundary counts in part. The interval is widened for the skewness of the tail, the more so the fewer results it holds.",
    example: "=QMC.CTE({1; 2; 3; 4; 5; 6; 7; 8; 9; 10}, 70%)",
  },
  conditionalTailExpectation,
);

export const valueAtRisk = tailMeasure(
  {
    name: "VALUEATRISK",
    summary:
      "Gives the value at risk: the boundary of the worst results. At a level of 95%, at most 5% of the results are worse.",
    details: "It is one of the values, with no interpolation: 95 for the losses 1 to 100 at 95%.",
    example: "=QMC.VALUEATRISK({1; 2; 3; 4; 5; 6; 7; 8; 9; 10}, 90%)",
  },
  quantileOf,
);
