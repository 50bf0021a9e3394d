// The `output` argument, and the cells that each of its words gives.
import { InputError, UnavailableError } from "../../src/errors";
import type { Statistic } from "../../src/estimate/error-bars";
import type { Estimate } from "../../src/estimate/estimate";
import { GREEKS, type Greek } from "../../src/estimate/greeks/greeks";
import { VERSION } from "../../src/version";
import { methodText, modelNote } from "../method-options";
import { CellError, quote, type Cell } from "../reading/cells";
import { blankAs, word, type Field } from "../reading/fields/kinds";

export const ESTIMATE_OUTPUTS = ["price", "stderr", "low", "high", "all"] as const;
export type EstimateOutput = (typeof ESTIMATE_OUTPUTS)[number];

/** Blank or left out, it is the first word. */
export function outputField<const Word extends string>(help: string, words: readonly Word[]): Field<Word> {
  const field = blankAs(word(help, words), words[0]);
  return {
    ...field,
    read(range, name) {
      const [[cell]] = range;
      if (typeof cell !== "string" || !cell.includes("=")) return field.read(range, name);
      throw new InputError(
        `${name} is ${quote(cell)}, which looks like an option. Put "${words[0]}" before the options.`,
      );
    },
  };
}

/** In a table, what stands for an error bar that does not exist. */
export const NO_ERROR_BAR = "#N/A";

/** For a host that can put an error in that text's place. */
export const noErrorBar = (): CellError => new CellError(NO_ERROR_BAR, "There is no error bar.");

function errorBar({
  value,
  standardError,
  halfWidth,
}: Statistic): Record<"stderr" | "low" | "high", number> | undefined {
  if (standardError === undefined || halfWidth === undefined) return undefined;
  return { stderr: standardError, low: value - halfWidth, high: value + halfWidth };
}

export function estimateCells(estimate: Estimate, output: EstimateOutput): Cell[][] {
  if (output === "price") return [[estimate.value]];
  const bar = errorBar(estimate);
  if (output === "all") {
    return [
      ["price", estimate.value],
      ...(["stderr", "low", "high"] as const).map((name) => [name, bar?.[name] ?? NO_ERROR_BAR]),
      ["points", estimate.points],
      ["replicates", estimate.replicates],
      ["converged", estimate.converged],
      ["method", methodText(estimate.method) + modelNote(estimate.model)],
      ["version", VERSION],
    ];
  }
  if (bar) return [[bar[output]]];
  throw new UnavailableError(`randomization=none has no error bar, so there is no ${output}. Use randomization=auto.`);
}

export const PRICE_OUTPUTS = [...ESTIMATE_OUTPUTS, ...GREEKS, "greeks"] as const;
export type PriceOutput = (typeof PRICE_OUTPUTS)[number];

/** The Greeks that these outputs need. */
export function greeksFor(outputs: readonly string[]): Greek[] {
  return GREEKS.filter((greek) => outputs.includes(greek) || outputs.includes("greeks"));
}

/** A row for each Greek, or for each asset's: name, value, standard error. */
function greeksTable({ greeks }: Estimate): Cell[][] {
  return Object.entries(greeks).flatMap(([greek, statistics]) =>
    statistics.map(({ value, standardError }, asset) => [
      statistics.length > 1 ? `${greek}${asset + 1}` : greek,
      value,
      standardError ?? NO_ERROR_BAR,
    ]),
  );
}

export function priceCells(estimate: Estimate, output: PriceOutput): Cell[][] {
  if (output === "greeks") return greeksTable(estimate);
  const statistics = estimate.greeks[output as Greek];
  return statistics ? [statistics.map(({ value }) => value)] : estimateCells(estimate, output as EstimateOutput);
}
