import { projectAnnuity, type ProjectedYear } from "../../src/annuities/expected-years";
import type { Contract } from "../../src/engine/products";
import { allValues, declare, stated } from "../calls/declaration";
import { spill, tableInGrid } from "../calls/grid";
import { greeksFor, outputField, PRICE_OUTPUTS, priceCells, type PriceOutput } from "../calls/outputs";
import { METHOD_OPTION_NAMES } from "../method-options";
import { annuityTerms } from "../reading/annuity-terms";
import type { Cell } from "../reading/cells";
import { annuityArguments, annuityOptions } from "../reading/fields/annuity";

const output = outputField(
  "price (the default) for the embedded option; contract for the benefits' present value; interim for a buffered account's value in mid-term; projection for a table by year; stderr, low or high; delta, gamma, vega, rho, theta or maturity; greeks; or all.",
  [...PRICE_OUTPUTS, "contract", "projection", "interim"],
);

const isMeasure = (word: string): word is "contract" | "interim" => word === "contract" || word === "interim";

function projectionCells(years: readonly ProjectedYear[]): Cell[][] {
  const rows = years.map(({ year, credit, account, guarantee, inForce }) => [
    year,
    credit,
    account,
    guarantee,
    inForce,
  ]);
  return [["year", "credit", "account", "guarantee", "in force"], ...rows];
}

export const eia = declare(
  {
    name: "EIA",
    category: "Annuities",
    summary:
      "Values an equity-indexed annuity, at issue or in force: the cost of its index credits, the whole contract, or its Greeks for hedging.",
    details:
      "`price` is `contract` less its value with every future credit zero, and the Greeks are those of `price`. " +
      "Delta and gamma are to today's `index`, with the period's start and past fixings held; without an `index` it " +
      "stands at 1. Whatever falls due today has already happened, and curves are measured from today. " +
      "No surrender charge applies at maturity.",
    example: '=QMC.EIA("annual-reset", 7, 4%, 1.5%, 18%, 100%, 6%)',
    arguments: { ...annuityArguments, output },
    options: annuityOptions,
    methodOptions: METHOD_OPTION_NAMES,
  },
  async (call) => {
    const cells = (await allValues(call)).map((values) => stated(values, call));
    const outputs = cells.map((values) => values.output);
    if (cells.length > 1 && outputs.some((word) => ["all", "greeks", "projection"].includes(word))) throw tableInGrid();
    if (outputs[0] === "projection") {
      return projectionCells(await projectAnnuity(call.engine, annuityTerms(cells[0]), call));
    }
    const contracts = cells.map((values): Contract => ({
      product: "annuity",
      ...annuityTerms(values),
      measure: isMeasure(values.output) ? values.output : "price",
    }));
    const estimates = await call.engine.priceAll(contracts, { ...call, greeks: greeksFor(outputs) });
    const words = outputs.map((word) => (isMeasure(word) ? "price" : word) as PriceOutput);
    return spill(
      call.grid,
      estimates.map((estimate, index) => priceCells(estimate, words[index])),
    );
  },
);
