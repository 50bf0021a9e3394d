// What a column's numbers show of its unit: decimals or percentages, and money or multiples of the premium.
import { periodOf } from "../../../src/annuities/calendar";
import { MOST_PARTICIPATION, mostRate } from "../../../src/annuities/crediting";
import type { AnnuityTerms } from "../../../src/annuities/terms";
import { InputError, show } from "../../../src/errors";
import { isAmount, LEAST_AMOUNT, type StatedValues } from "../annuity-terms";
import type { Account, TermName } from "../fields/annuity";
import type { TermColumns } from "./headings";

export type Sizes = Pick<AnnuityTerms, "design" | "years" | "reset">;

interface Bounds {
  /** Up to this size a number is surely a decimal, since as a percentage it would be next to nothing. */
  readonly decimal: number;
  /** Above this it is surely a percentage, since no contract takes it as a decimal. */
  readonly percent: number;
  /** From this size on it is too unlikely a decimal to be taken for one unasked. */
  readonly unlikely?: number;
  /** Below this it is too unlikely a percentage. */
  readonly least?: number;
}

/** @param most the largest rate of one period: 100% for each of its years */
type BoundsOf = (most: number, value: number, sizes: Sizes) => Bounds;

/** For a share of the return that is given up or promised, which grows by about `yearly` with each year of a period. */
function marginBounds(most: number, yearly: number): Bounds {
  const unlikely = 0.25 + yearly * (most - 1);
  return { decimal: Math.min(0.09 * most, unlikely / 2), percent: most, unlikely };
}

const capBounds: BoundsOf = (most, _, { design }) => ({
  decimal: 0.24 * most,
  percent: most,
  unlikely: design === "monthly-sum" ? 0.5 : 5.001,
  least: 0.5 * most,
});
const yieldBounds: BoundsOf = () => ({ decimal: 0.09, percent: 0.5, unlikely: 0.15 });
const costBounds: BoundsOf = () => ({ decimal: 0.04, percent: 0.2, unlikely: 0.1 });

const BOUNDS: Partial<Record<TermName, BoundsOf>> = {
  participation: () => ({ decimal: 5, percent: MOST_PARTICIPATION }),
  cap: capBounds,
  renewalCap: capBounds,
  minimumCap: (most) => marginBounds(most, 0.04),
  spread: (most) => marginBounds(most, 0.04),
  floor: (most, value) => (value < 0 ? { decimal: 0.5, percent: 1 } : marginBounds(most, 0.07)),
  buffer: () => ({ decimal: 1, percent: 1 }),
  guarantee: () => ({ decimal: 5, percent: 5 }),
  guaranteeRate: yieldBounds,
  fixedRate: yieldBounds,
  budget: yieldBounds,
  startYield: yieldBounds,
  bondYield: yieldBounds,
  fee: costBounds,
  tradingCost: costBounds,
  rollUp: yieldBounds,
  mvaRate: yieldBounds,
  riderFee: costBounds,
  expense: () => ({ decimal: 0.02, percent: 0.05, unlikely: 0.05 }),
  payoutRate: () => ({ decimal: 0.24, percent: 0.5 }),
  withdrawal: () => ({ decimal: 0.24, percent: 1, unlikely: 0.5 }),
  hedgeEfficiency: () => ({ decimal: 2, percent: 2 }),
  startCost: () => ({ decimal: 0.4, percent: 1 }),
  mortalityMultiplier: () => ({ decimal: 5, percent: 10 }),
  mortality: () => ({ decimal: 0.09, percent: 1 }),
  lapse: () => ({ decimal: 0.24, percent: 1 }),
  surrenderCharge: () => ({ decimal: 0.24, percent: 1, unlikely: 0.5 }),
  rate: () => ({ decimal: 0.09, percent: 1 }),
  dividend: () => ({ decimal: 0.09, percent: 1, unlikely: 0.25 }),
  vol: () => ({ decimal: 1, percent: 5 }),
};

export const isShare = (name: TermName): boolean => name in BOUNDS;

/** Systems write 9.99 or 999 for "none", in either unit. */
const isPlaceholder = (value: number): boolean => /^9+\.?9*$/.test(String(value)) && value > 9;

/** The shortest period, and the longest in common use. */
const [SHORT, LONG] = [1, 6].map((years): Sizes => ({ design: "point-to-point", years }));

const KINDS = ["decimal", "either", "unlikely", "percent"] as const;
type Kind = (typeof KINDS)[number];

/** A column of a term that people write both as 0.06 and as 6. */
export class ShareColumn {
  private readonly counts = { decimal: 0, either: 0, unlikely: 0, percent: 0 };
  private example = 0;
  private isSeen = false;
  /** Of a column of plans: what each number has been taken for, and whether its period was known. */
  private readonly planned = new Map<number, { kind: Kind; isSized: boolean }>();

  constructor(private readonly term: TermColumns) {}

  private boundsOf(value: number, sizes: Sizes): Bounds {
    return BOUNDS[this.term.name]!(mostRate(sizes, periodOf(sizes)), value, sizes);
  }

  /** With no sizes, it is only what the number would be in any period. */
  private kindOf(value: number, sizes: Sizes | undefined): Kind {
    if (!sizes) {
      const long = this.kindOf(value, LONG);
      return long === "decimal" && this.kindOf(value, SHORT) !== long ? "either" : long;
    }
    const { decimal, percent, unlikely = Infinity } = this.boundsOf(value, sizes);
    if (Math.abs(value) > percent) return "percent";
    return Math.abs(value) <= decimal ? "decimal" : value >= unlikely ? "unlikely" : "either";
  }

  /** @param numbers one row's, without those that have a unit of their own */
  look(numbers: readonly number[], sizes: Sizes): void {
    this.isSeen = true;
    for (const value of numbers) if (!isPlaceholder(value)) this.count(value, this.kindOf(value, sizes));
  }

  /** Each number counts once, however many policies have it: as the least that any of its periods make it. */
  lookAtPlan(numbers: readonly number[], sizes: Sizes | undefined): void {
    this.isSeen = true;
    for (const value of numbers.filter((number) => !isPlaceholder(number))) {
      const [kind, before] = [this.kindOf(value, sizes), this.planned.get(value)];
      const isSized = sizes !== undefined;
      if (before?.isSized && (!isSized || KINDS.indexOf(before.kind) <= KINDS.indexOf(kind))) continue;
      if (before) this.counts[before.kind]--;
      this.planned.set(value, { kind, isSized });
      this.count(value, kind);
    }
  }

  private count(value: number, kind: Kind): void {
    if (this.counts[kind]++ === 0 && kind === "percent") this.example = value;
  }

  /** One slip must not turn a column of decimals into percentages. Mortality above 1 may be per thousand. */
  get isPercent(): boolean {
    const { decimal, either, unlikely, percent } = this.counts;
    const { unit } = this.term;
    if (unit === "percent" || unit === "decimal") return unit === "percent";
    const isShown = unit === "%" || (percent + unlikely > either && this.term.name !== "mortality");
    return percent > 0 && decimal === 0 && isShown;
  }

  /** Whether a column that was declared to be in percent reads like decimals, as a sheet's cells that show a % sign do. */
  get looksDecimal(): boolean {
    const { decimal, either, unlikely, percent } = this.counts;
    return this.term.unit === "percent" && decimal > 0 && either + unlikely + percent === 0;
  }

  get unit(): string {
    if (!this.isSeen) return "";
    return this.isPercent ? "percent" : Object.values(this.counts).some(Boolean) ? "decimal" : "as written";
  }

  /**
   * Throws for a number whose unit the column leaves in doubt.
   * @param inPercent another column of the table that is in percent, if one is
   */
  check(numbers: readonly number[], sizes: Sizes, inPercent?: TermName): void {
    const { name, unit } = this.term;
    if (unit === "percent" || unit === "decimal") return;
    const refuse = (value: number, doubt: string): never => {
      throw new InputError(
        `${name} is ${show(value)}, ${doubt}. Write the whole column as decimals, or as text with % signs, or give its unit in columns.`,
      );
    };
    for (const value of numbers) {
      if (this.isPercent) {
        const { unlikely = Infinity, least = -Infinity } = this.boundsOf(value, sizes);
        if (name === "cap" && value < 10 && isPlaceholder(value))
          refuse(value, `which could be ${show(value)}% or stand for none`);
        if (unit !== "%" && (value < least || value / 100 >= unlikely))
          refuse(value, `in a column of percentages, and ${show(value)}% is unlikely`);
        continue;
      }
      const kind = this.kindOf(value, sizes);
      if (kind === "decimal" || kind === "percent") continue;
      const doubt = `which could be ${show(value)}% or ${show(100 * value)}%`;
      if (this.counts.percent > 0) refuse(value, `${doubt}, since its column also has ${show(this.example)}`);
      if (inPercent && this.counts.decimal === 0) refuse(value, `${doubt}, since ${inPercent} is in percent`);
      if (kind === "unlikely") refuse(value, doubt);
    }
  }
}

/** An account is seldom less than this share of its premium, or more than this multiple. */
const LIKELY_MULTIPLES = { least: 0.2, most: 5 };

type Money = Pick<StatedValues, "account" | "premium">;

const isSurelyMoney = (account: number, premium: number | undefined): boolean =>
  premium === undefined ? account >= LEAST_AMOUNT : isAmount(account, premium);

export class AccountColumn {
  private amounts = 0;
  private others = 0;

  constructor(private readonly term: TermColumns) {}

  look({ account, premium }: Money): void {
    if (account === undefined) return;
    if (typeof account !== "number" || isSurelyMoney(account, premium)) this.amounts++;
    else if (premium !== undefined || account <= LIKELY_MULTIPLES.most) this.others++;
  }

  get unit(): string {
    return this.term.unit === "money" || (this.amounts > 0 && this.amounts >= this.others)
      ? "money"
      : "per 1 of premium";
  }

  read({ account, premium }: Money): Account | undefined {
    if (typeof account !== "number") return account;
    if (this.term.unit === "money" || isSurelyMoney(account, premium)) return { amount: account };
    if (this.amounts === 0) return account;
    const isMoney = this.amounts >= this.others;
    const couldBeMultiple = account >= LIKELY_MULTIPLES.least && account <= LIKELY_MULTIPLES.most;
    if (isMoney !== couldBeMultiple) return isMoney ? { amount: account } : account;
    throw new InputError(
      `account is ${show(account)} in a column that holds amounts of money, so it could be one too, or a multiple of ` +
        `the premium. If they are all money, head the column "account ($)".`,
    );
  }
}
