// Adds up the slabs' flows under some scenarios, and gives every output from them.
import { checkWord } from "../checks";
import { InputError, tooLarge } from "../errors";
import { placeOf, TOTALS } from "../kernels/anniversaries";
import type { Block } from "./block";
import type { Bundle } from "./lanes";
import { BALANCES, FLOWS, type Balance, type Flow } from "./terms";

/** Consecutive scenarios. */
export interface ProjectedScenarios {
  readonly first: number;
  readonly scenarios: number;
  /** Today's total. */
  readonly cashValue: number;
  /** Scenario after scenario, `years` + 1 values each. */
  byYear(output: Flow | Balance): Float64Array;
  present(flow: Flow): Float64Array;
  reserve(): Float64Array;
}

type Total = (typeof TOTALS)[number];

const BENEFITS: readonly Total[] = ["deaths", "surrenders", "withdrawals", "income", "maturities"];

/** The totals that make an output, each with its sign. */
function partsOf(output: Flow | Balance): { row: number; sign: number }[] {
  const parts =
    output === "net"
      ? ([...BENEFITS, "expenses", "optionCost", "optionPayoff"] as const)
      : output === "benefits"
        ? BENEFITS
        : [output];
  return parts.map((part) => ({
    row: TOTALS.indexOf(part),
    sign: output === "net" && part === "optionPayoff" ? -1 : 1,
  }));
}

export class Results {
  /** As a slab's totals are laid out. */
  private readonly totals: Float64Array;
  /** As one year of them. */
  private readonly presents: Float64Array;
  /** A row a year: `net`, discounted at the earned rate. */
  private readonly earned: Float64Array;

  constructor(
    private readonly lanes: number,
    private readonly years: number,
  ) {
    this.totals = new Float64Array(years * TOTALS.length * lanes);
    this.presents = new Float64Array(TOTALS.length * lanes);
    this.earned = new Float64Array(years * lanes);
  }

  /** Takes the totals of a slab, with the discounts of its month. */
  add(flows: Float64Array, [discounts, earnedDiscounts]: ReturnType<Bundle["discountsIn"]>): void {
    const { lanes, years, totals, presents, earned } = this;
    const signs = new Float64Array(TOTALS.length);
    for (const { row, sign } of partsOf("net")) signs[row] = sign;
    for (let date = 0; date < years * lanes; date++) {
      const place = placeOf(date % lanes, TOTALS);
      let net = 0;
      for (let row = 0, at = placeOf(date, TOTALS); row < TOTALS.length; row++, at += 2) {
        totals[at] += flows[at];
        presents[place + 2 * row] += flows[at] * discounts[date];
        net += signs[row] * flows[at];
      }
      earned[date] += net * earnedDiscounts[date];
    }
  }

  outputs(first: number, scenarios: number, { policies, account, cashValue, unpriced }: Block): ProjectedScenarios {
    const { lanes, years, totals, presents, earned } = this;
    function checked(output: string, count: number, valueAt: (at: number) => number): Float64Array {
      if (unpriced && ["optionCost", "net", "reserve"].includes(output)) {
        throw new InputError(`${output} needs the price of each hedge. ${unpriced}`);
      }
      const values = new Float64Array(count).map((_, at) => valueAt(at));
      if (!values.every(Number.isFinite)) throw tooLarge();
      return values;
    }
    const added = (parts: ReturnType<typeof partsOf>, rows: Float64Array, lane: number): number =>
      parts.reduce((total, { row, sign }) => total + sign * rows[placeOf(lane, TOTALS) + 2 * row], 0);
    return {
      first,
      scenarios,
      cashValue,
      byYear(output) {
        checkWord("output", output, [...FLOWS, ...BALANCES]);
        const parts = partsOf(output);
        const today = output === "account" ? account : output === "inForce" ? policies : 0;
        return checked(output, scenarios * (years + 1), (at) => {
          const [lane, year] = [Math.floor(at / (years + 1)), at % (years + 1)];
          return year === 0 ? today : added(parts, totals, (year - 1) * lanes + lane);
        });
      },
      present(flow) {
        checkWord("The output, for a present value,", flow, FLOWS);
        const parts = partsOf(flow);
        return checked(flow, scenarios, (lane) => added(parts, presents, lane));
      },
      reserve: () =>
        checked("reserve", scenarios, (lane) => {
          let greatest = cashValue;
          for (let year = 0, total = 0; year < years; year++)
            greatest = Math.max(greatest, (total += earned[year * lanes + lane]));
          return greatest;
        }),
    };
  }
}
