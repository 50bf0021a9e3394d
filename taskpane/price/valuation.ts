// What the Price view shows for a set of inputs. Each figure is one that a cell would give.
import { stated } from "../../functions/calls/declaration";
import { annuityTerms, type StatedValues } from "../../functions/reading/annuity-terms";
import type { Cell } from "../../functions/reading/cells";
import { argumentOf, contextOf, readCall, withArgument } from "../cells/resolve";
import type { Inputs } from "../forms/use-form";
import type { Host } from "../host";
import { hasErrorBar } from "./products";

export type Valuation =
  | { kind: "price"; all: Record<string, Cell>; premium?: number; contract?: number; interim?: number }
  | { kind: "rate"; unknown: string; value: number }
  | { kind: "table"; cells: Cell[][] };

function output(host: Host, { declaration, args }: Inputs, word: string, signal: AbortSignal): Promise<Cell[][]> {
  return host.calculator.call(declaration.name, withArgument(declaration, args, "output", word), signal);
}

/** The values of the one contract that the inputs describe. Undefined where ranges make a grid of them. */
export async function termsOf(
  host: Host,
  { declaration, args }: Inputs,
  signal: AbortSignal,
): Promise<Record<string, unknown> | undefined> {
  const call = await readCall(declaration, withArgument(declaration, args, "output", "price"), contextOf(host, signal));
  if (call.grid.rows * call.grid.columns > 1) return undefined;
  return declaration.category === "Annuities" ? stated(call.grid.at(0), call) : call.grid.at(0);
}

export async function valuationOf(host: Host, inputs: Inputs, signal: AbortSignal): Promise<Valuation> {
  const { declaration, args } = inputs;
  const terms = await termsOf(host, inputs, signal);
  if (!terms || !hasErrorBar(declaration)) {
    const cells = await host.calculator.call(declaration.name, args, signal);
    const [[value]] = cells;
    return terms && typeof value === "number"
      ? { kind: "rate", unknown: String(terms.unknown), value }
      : { kind: "table", cells };
  }
  const hasContract = declaration.arguments.output.choices!.includes("contract");
  const isInterim = argumentOf(declaration, args, "output")?.[0][0] === "interim";
  const [all, contract, interim] = await Promise.all([
    output(host, inputs, "all", signal),
    hasContract ? output(host, inputs, "contract", signal) : undefined,
    isInterim ? output(host, inputs, "interim", signal) : undefined,
  ]);
  const premium = declaration.category === "Annuities" ? (annuityTerms(terms as StatedValues).premium ?? 1) : undefined;
  const numberIn = (cells?: Cell[][]): number | undefined => cells?.[0][0] as number | undefined;
  return {
    kind: "price",
    all: Object.fromEntries(all),
    premium,
    contract: numberIn(contract),
    interim: numberIn(interim),
  };
}

/** Rows of a name, a value and its standard error. */
export async function greeksOf(host: Host, inputs: Inputs, signal: AbortSignal): Promise<Cell[][] | undefined> {
  const isPriced = hasErrorBar(inputs.declaration) && (await termsOf(host, inputs, signal));
  return isPriced ? output(host, inputs, "greeks", signal) : undefined;
}
