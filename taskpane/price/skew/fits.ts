// A surface's quotes and the two fits to them, as QMC.CALIBRATE gives them.
import { type Cell, isSingle } from "../../../functions/reading/cells";
import { isBlock, readBlock } from "../../../functions/reading/surface-table/block";
import type { Surface } from "../../../src/market/surface";
import { mean } from "../../../src/math/arrays";
import { argumentOf } from "../../cells/resolve";
import type { Inputs } from "../../forms/use-form";
import type { Host } from "../../host";
import { termsOf } from "../valuation";

export type Fit = "smile" | "heston";

export interface Quote extends Record<Fit, number> {
  tenor: number;
  strike: number;
  vol: number;
}

export interface Fits {
  strikesOf: Surface["strikesOf"];
  /** By rising tenor, then strike. */
  quotes: Quote[];
}

/** The rows of that output under its header, for the contract's own surface, rate and dividend. */
export async function calibrated(
  host: Host,
  inputs: Inputs,
  fit: Fit,
  output: "errors" | "parameters",
  signal: AbortSignal,
): Promise<number[][]> {
  const [vol, rate, dividend] = ["vol", "rate", "dividend"].map(
    (name) => argumentOf(inputs.declaration, inputs.args, name) ?? null,
  );
  // An excess-return index does not earn the rate, and its surface is fitted without it.
  const market = [vol, (await termsOf(host, inputs, signal))?.excessReturn ? 0 : rate, dividend];
  const rows: Cell[][] = await host.calculator.call("CALIBRATE", [fit, ...market, output], signal);
  return rows.slice(1) as number[][];
}

/** Undefined without a surface, and for a grid of rates or dividends, each of which has a fit of its own. */
export async function fitsOf(host: Host, inputs: Inputs, signal: AbortSignal): Promise<Fits | undefined> {
  const { declaration, args } = inputs;
  function isGrid(name: string): boolean {
    const range = argumentOf(declaration, args, name);
    return range !== undefined && !isSingle(range) && declaration.arguments[name].isGrid(range);
  }
  const block = argumentOf(declaration, args, "vol");
  if (!block || !isBlock(block) || isGrid("rate") || isGrid("dividend")) return undefined;
  const [smile, heston] = await Promise.all(
    (["smile", "heston"] as const).map((fit) => calibrated(host, inputs, fit, "errors", signal)),
  );
  return {
    strikesOf: readBlock(block, "vol").strikesOf,
    quotes: smile.map(([tenor, strike, vol, fitted], at) => ({
      tenor,
      strike,
      vol,
      smile: fitted,
      heston: heston[at][3],
    })),
  };
}

/** Of the fit less the quotes: the root mean square, and the largest in size. */
export function errorsOf(quotes: readonly Quote[], fit: Fit): { rms: number; largest: number } {
  const errors = quotes.map((quote) => Math.abs(quote[fit] - quote.vol));
  return { rms: Math.sqrt(mean(errors.map((error) => error ** 2))), largest: Math.max(...errors) };
}
