// An extract with everything that it is to be valued on.
import { openBlock, requestOfCall, type BlockRequest, type BlockValues } from "../../functions/calls/block/request";
import { readOptions } from "../../functions/calls/options";
import { METHOD_OPTION_NAMES, MODEL_NOTE } from "../../functions/method-options";
import { toRange, type Range } from "../../functions/reading/cells";
import type { Extract } from "../../functions/reading/policy-table/extract";
import type { BlockInputs, Layout } from "../../functions/reading/policy-table/layout";
import { MARKET } from "../../functions/reading/policy-table/term-names";
import type { FileRow } from "../../functions/reading/row-source";
import type { Method } from "../../src/estimate/method";
import { argumentOf, contextOf, readCall, type Arguments } from "../cells/resolve";
import type { Form } from "../forms/form";
import type { Host } from "../host";
import type { Policies } from "./policies";
import { BLOCK, type Setup } from "./setup";

export interface Block {
  readonly policies: Policies;
  readonly request: BlockRequest;
  readonly method: Partial<Method>;
  /** The cells of the market and of each option, as they were when it was read. */
  readonly cells: ReadonlyMap<string, Range>;
  readonly layout: Layout;
  /** The first policies, to show what each column holds. */
  readonly sample: readonly FileRow[];
  open(signal: AbortSignal): Promise<Extract>;
}

/** The form with 0 for the extract, which is read apart, and for a market that is still to be typed. */
export function formToRead({ texts }: Form): Form {
  const market = MARKET.map((name) => [name, texts[name]?.trim() || "0"]);
  return { declaration: BLOCK, texts: { ...texts, ...Object.fromEntries(market), policies: "0" } };
}

/** A table that the form points at wins over the pane's own. */
export function ownTables({ columns, plans }: Setup): Pick<BlockInputs, "columns" | "plans"> {
  return {
    columns: columns.length > 0 ? toRange(columns, "columns") : undefined,
    plans: plans.length > 1 ? toRange(plans, "plans") : undefined,
  };
}

/** @param args those of `formToRead` */
export async function blockOf(
  host: Host,
  policies: Policies,
  setup: Setup,
  args: Arguments,
  signal: AbortSignal,
): Promise<Block> {
  const call = await readCall<BlockValues>(BLOCK, args, contextOf(host, signal));
  const asked = requestOfCall(call);
  const untyped = MARKET.filter((name) => !setup.texts[name]?.trim());
  const own = ownTables(setup);
  const request = {
    ...asked,
    standing: { ...asked.standing, ...Object.fromEntries(untyped.map((name) => [name, undefined])) },
    plans: asked.plans ?? own.plans,
    columns: asked.columns ?? own.columns,
    doubts: policies.doubts,
  };
  const open = (until: AbortSignal): Promise<Extract> =>
    openBlock(policies.name, policies.source, request, { pacer: host.engine.pacer, signal: until });
  const { layout, sample } = await open(signal);
  const options = readOptions(args.slice(Object.keys(BLOCK.arguments).length), [
    ...Object.keys(BLOCK.options!),
    ...METHOD_OPTION_NAMES,
    MODEL_NOTE,
  ]);
  const market = MARKET.filter((name) => !untyped.includes(name)).map(
    (name) => [name, argumentOf(BLOCK, args, name)!] as const,
  );
  const cells = new Map([...market, ...[...options].filter(([name]) => name in BLOCK.options!)]);
  return { policies, request, method: { ...call.defaults, ...call.method }, cells, layout, sample, open };
}
