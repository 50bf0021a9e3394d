// What is asked of a block, whichever host asks it.
import { InputError } from "../../../src/errors";
import { checkRateCurve } from "../../../src/market/curve";
import { isoDate, MOST_STALE_DAYS } from "../../../src/market/days";
import { checkMarket } from "../../../src/models/table";
import type { Range } from "../../reading/cells";
import { curveDays } from "../../reading/curve-table/days";
import { readCurveArgument } from "../../reading/curve-table/read";
import type { PolicyValues } from "../../reading/fields/annuity";
import { blockOptions, USUAL_RESULTS, type PublishedRate } from "../../reading/fields/block";
import type { ValuesOf } from "../../reading/fields/kinds";
import { openExtract, type Extract, type Pacing } from "../../reading/policy-table/extract";
import type { BlockInputs } from "../../reading/policy-table/layout";
import { policyFields } from "../../reading/policy-table/term-names";
import type { RowSource } from "../../reading/row-source";
import { stated, type Call } from "../declaration";

type BlockChoices = Partial<ValuesOf<typeof blockOptions>>;
export type BlockValues = Partial<Omit<PolicyValues, "rate">> &
  BlockChoices & { readonly policies?: Range; readonly rate?: PublishedRate };
export type BlockRequest = BlockInputs &
  Required<Pick<BlockChoices, "results" | "by">> &
  Pick<BlockValues, "rate" | "show">;

/** @param values undefined where they were not given */
export function blockRequest({
  plans,
  columns,
  results = USUAL_RESULTS,
  by = [],
  show,
  rate,
  ...others
}: BlockValues): BlockRequest {
  const terms = Object.entries({ ...others, rate: rate?.curve });
  const standing = Object.fromEntries(terms.filter(([name, value]) => name in policyFields && value !== undefined));
  checkMarket({ rate: 0, dividend: 0, vol: 0, ...standing });
  return { plans, columns, results, by, show, rate, standing, wantsInterim: results.includes("interim") };
}

/** What a call states, which must be one value for each argument and option. */
export function statedOnce<Values extends object>(call: Call<Values>): Values {
  if (call.grid.rows * call.grid.columns === 1) return stated(call.grid.at(0), call);
  throw new InputError(
    "The market and each option take one value or curve for the whole block. " +
      "For a value that differs by policy, add a column of that name to policies.",
  );
}

/** With the valuation date's curve, where the rates are a table of several days and the user has not chosen one. */
function onDay(given: BlockRequest, today: number | undefined): BlockInputs {
  const request = { ...given, today };
  const { table, reading = { quantity: "rate" } } = request.rate ?? {};
  const days = table && reading.choices?.date === undefined ? curveDays(table, reading.choices ?? {}) : [];
  if (days.length === 0) return request;
  const curveDay = days.reduce((latest, each) => (each <= (today ?? NaN) ? Math.max(latest, each) : latest), -Infinity);
  if (!(today! - curveDay <= MOST_STALE_DAYS)) {
    const problem = today
      ? `has no curve in the week up to the valuationDate, ${isoDate(today)}`
      : "is dated, and the first rows have no clear valuationDate";
    return { ...request, doubts: [...(request.doubts ?? []), `The table of rates ${problem}, so its latest is used.`] };
  }
  const rate = readCurveArgument(table!, "rate", {
    ...reading,
    choices: { ...reading.choices, date: isoDate(curveDay) },
  });
  checkRateCurve("rate", rate);
  return { ...request, curveDay, standing: { ...request.standing, rate } };
}

/** @param name what messages call the table */
export function openBlock(name: string, source: RowSource, request: BlockRequest, pacing: Pacing): Promise<Extract> {
  return openExtract(name, source, request, pacing, (day) => onDay(request, day));
}
