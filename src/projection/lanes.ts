// Scenarios side by side: a row a date and a lane a scenario, as the kernel reads them.
import type { Paths } from "./paths";
import type { ProjectionBasis } from "./terms";

/** What the policies with their anniversaries in one month see. */
export interface Lanes {
  /** Even: an odd count repeats its last scenario. */
  readonly lanes: number;
  readonly years: number;
  readonly creditSpread: number;
  readonly tenYearYield: number;
  /** A row a month, time 0 first. */
  readonly index?: Float64Array;
  readonly excessIndex?: Float64Array;
  /** A row an anniversary. `shifts` is how far the portfolio's yield has moved, and `rates` are by tenor. */
  readonly yields: Float64Array;
  readonly shorts?: Float64Array;
  readonly shifts: Float64Array;
  readonly rates: Readonly<Record<number, Float64Array>>;
}

export interface Bundle {
  readonly scenarios: number;
  readonly lanes: number;
  inMonth(month: number): Lanes;
  /** A row an anniversary: along the scenario, and at the earned rate. */
  discountsIn(month: number): [Float64Array, Float64Array];
}

export function bundleOf(paths: readonly Paths[], tenors: readonly number[], basis: ProjectionBasis): Bundle {
  const { years, turnover = 0, creditSpread = 0, earnedRate } = basis;
  const lanes = paths.length + (paths.length % 2);
  function gather(
    rowOf: (path: Paths, lane: number) => Float64Array,
    first: number,
    stride: number,
    count: number,
  ): Float64Array {
    const rows = new Float64Array(count * lanes);
    for (let lane = 0; lane < lanes; lane++) {
      const scenario = Math.min(lane, paths.length - 1);
      const row = rowOf(paths[scenario], scenario);
      for (let date = 0; date < count; date++) rows[date * lanes + lane] = row[first + date * stride];
    }
    return rows;
  }
  const [index, excessIndex] = (["index", "excessIndex"] as const).map(
    (name) => paths[0][name] && gather((path) => path[name]!, 0, 1, 12 * years + 1),
  );
  const shifts = paths.map(({ yields }) => {
    let shift = 0;
    return new Float64Array(years + 1).map((_, year) => (shift += turnover * (yields[12 * year] - yields[0] - shift)));
  });
  const earned = paths.map(({ yields }, lane) => {
    const discounts = new Float64Array(12 * years + 1).fill(1);
    for (let year = 0; year < years; year++) {
      const monthly = (1 + (earnedRate ?? yields[0] + creditSpread) + shifts[lane][year]) ** (-1 / 12);
      for (let month = 12 * year; month < 12 * year + 12; month++) discounts[month + 1] = discounts[month] * monthly;
    }
    return discounts;
  });
  const yearly = (month: number, rowOf: Parameters<typeof gather>[0]): Float64Array => gather(rowOf, month, 12, years);
  return {
    scenarios: paths.length,
    lanes,
    inMonth: (month) => ({
      lanes,
      years,
      creditSpread,
      tenYearYield: paths[0].tenYearYield,
      index,
      excessIndex,
      yields: yearly(month, (path) => path.yields),
      shorts: paths[0].shorts && yearly(month, (path) => path.shorts!),
      // An anniversary at a year's end already has that day's shift.
      shifts: gather((_, lane) => shifts[lane], Math.floor(month / 12), 1, years),
      rates: Object.fromEntries(tenors.map((tenor, at) => [tenor, yearly(month, (path) => path.rates[at])])),
    }),
    discountsIn: (month) => [yearly(month, (path) => path.discounts), yearly(month, (_, lane) => earned[lane])],
  };
}
