// An extract with everything that it is to be valued on.
import {
  projectionRequest,
  type ProjectionRequest,
  type ProjectionValues,
} from "../../functions/calls/block/projection-request";
import { blockRequest, openBlock, statedOnce, type BlockRequest } from "../../functions/calls/block/request";
import { toRange, type Range } from "../../functions/reading/cells";
import type { ValuesOf } from "../../functions/reading/fields/kinds";
import type { Extract } from "../../functions/reading/policy-table/extract";
import type { BlockInputs, Layout } from "../../functions/reading/policy-table/layout";
import { MARKET } from "../../functions/reading/policy-table/term-names";
import type { FileRow } from "../../functions/reading/row-source";
import type { Method } from "../../src/estimate/method";
import { contextOf, readCall, type Arguments } from "../cells/resolve";
import type { Host } from "../host";
import type { Policies } from "./policies";
import type { Setup } from "./setup";
import { BLOCK, fileOptions, isProjecting } from "./view-form";

export type ViewValues = ProjectionValues & Partial<ValuesOf<typeof fileOptions>>;

export interface Block {
  readonly policies: Policies;
  readonly request: BlockRequest | ProjectionRequest;
  readonly values: ViewValues;
  readonly method: Partial<Method>;
  /** The cells of the market and of each option, as they were when it was read. */
  readonly cells: ReadonlyMap<string, Range>;
  readonly layout: Layout;
  /** The first policies, to show what each column holds. */
  readonly sample: readonly FileRow[];
  open(signal: AbortSignal): Promise<Extract>;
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
  const call = await readCall<ViewValues>(BLOCK, args, contextOf(host, signal));
  const untyped: string[] = MARKET.filter((name) => !setup.texts[name]?.trim());
  const [given, own] = [statedOnce(call), ownTables(setup)];
  const values = {
    ...given,
    ...Object.fromEntries(untyped.map((name) => [name, undefined])),
    plans: given.plans ?? own.plans,
    columns: given.columns ?? own.columns,
  };
  const request = {
    ...(isProjecting(setup.texts) ? projectionRequest(values) : blockRequest(values)),
    doubts: policies.doubts,
  };
  const open = (until: AbortSignal): Promise<Extract> =>
    openBlock(policies.name, policies.source, request, { pacer: host.engine.pacer, signal: until });
  const { layout, sample } = await open(signal);
  const cells = new Map(
    [...call.cells].flatMap(([name, range]) =>
      range && name !== "policies" && !untyped.includes(name) ? [[name, range]] : [],
    ),
  );
  return { policies, request, values, method: { ...call.defaults, ...call.method }, cells, layout, sample, open };
}
