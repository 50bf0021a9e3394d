// The guarantee's puts, with each later credit drawn straight from its law and the first integrated out. A monthly
// design then takes one coordinate a period in place of twelve, and the kinks within a period are gone.
import { BLOCK, rows } from "../kernels/kernels";
import { clamp, sum, tabulate } from "../math/arrays";
import type { Approach } from "../models/approach";
import type { Integrand } from "../points/sample";
import type { CreditLaw } from "./credit-law";
import { cumulativeChances, highestStrike, relevantCredits } from "./credit-table";
import { meanBenefit, type Formula } from "./formula";
import type { RemainingContract } from "./remaining-contract";

const INTERVALS = 1024;

interface Table extends CreditLaw {
  readonly credits: Float64Array;
  /** The chance of each credit or a lower one. */
  readonly chances: Float64Array;
  /** Where to start looking, for each stretch of the unit interval (Chen and Asau 1974). */
  readonly guide: Uint16Array;
}

function endsOf(
  remaining: RemainingContract,
  { puts }: Formula,
  period: number,
  creditLaw: CreditLaw,
): [number, number] {
  const [low, high] = relevantCredits(remaining, highestStrike(puts), creditLaw, remaining.periods[period]);
  return [low, Math.max(high, low + 1e-4)];
}

function tableOf(creditLaw: CreditLaw, [low, high]: readonly number[]): Table {
  const width = (high - low) / INTERVALS;
  const credits = tabulate(INTERVALS + 1, (node) => low + node * width);
  const means = credits.map((credit) => creditLaw.meanAtLeast(credit));
  const chances = cumulativeChances(credits, means);
  let reached = 0;
  const guide = tabulate(INTERVALS + 1, (stretch) => {
    while (chances[reached] < stretch / INTERVALS) reached++;
    return reached;
  });
  return {
    mean: creditLaw.mean,
    meanAtLeast(least) {
      if (least >= high) return means[INTERVALS] + least - high;
      const place = clamp((least - low) / width, 0, INTERVALS - 1e-9);
      const node = Math.floor(place);
      return means[node] + (place - node) * (means[node + 1] - means[node]);
    },
    credits: Float64Array.from(credits),
    chances: Float64Array.from(chances),
    guide: Uint16Array.from(guide),
  };
}

/** Credits each account with the credit at its uniform's point of the distribution. */
function addCredits(
  { credits, chances, guide }: Table,
  uniforms: Float64Array,
  isSimple: boolean,
  accounts: Float64Array,
): void {
  for (let lane = 0; lane < BLOCK; lane++) {
    let node = guide[Math.floor(uniforms[lane] * INTERVALS)];
    while (chances[node] < uniforms[lane]) node++;
    accounts[lane] += (isSimple ? 1 : accounts[lane]) * credits[node];
  }
}

function integrandOf(remaining: RemainingContract, premium: number, formula: Formula): Integrand {
  const { isSimple } = remaining;
  const { creditLaws, puts } = formula;
  const tableFor = (period: number, creditLaw: CreditLaw): Table =>
    tableOf(creditLaw, endsOf(remaining, formula, period, creditLaw));
  const tables: Table[] = [];
  for (let period = 0; period < (puts.at(-1)?.credits ?? 0); period++) {
    const isSame = creditLaws[period] === creditLaws[period - 1];
    tables.push(isSame ? tables[period - 1] : tableFor(period, creditLaws[period]));
  }
  const lastTables = puts.map(({ credits, lastCredit }) => lastCredit && tableFor(credits - 1, lastCredit));
  const [accounts, atMarket] = tabulate(2, () => new Float64Array(BLOCK));
  return {
    known: [premium * formula.value],
    evaluate({ uniforms }, values) {
      values.fill(0);
      accounts.fill(remaining.account);
      let period = 1;
      for (const [put, { credits, weight, least }] of puts.entries()) {
        const last = lastTables[put];
        for (; period < credits - (last ? 1 : 0); period++)
          addCredits(tables[period], rows(uniforms, period - 1), isSimple, accounts);
        if (last) {
          atMarket.set(accounts);
          addCredits(last, rows(uniforms, period - 1), isSimple, atMarket);
        }
        const paid = last ? atMarket : accounts;
        for (let lane = 0; lane < BLOCK; lane++) {
          const account = paid[lane];
          const held = account + (isSimple ? 1 : account) * tables[0].mean;
          values[lane] += premium * weight * (meanBenefit(tables[0], isSimple, account, least) - held);
        }
      }
    },
  };
}

/** @param error that of the formula's value */
export function drawnCredits(
  remaining: RemainingContract,
  premium: number,
  formula: Formula,
  error: () => number,
): Approach {
  const { periods } = remaining;
  let bias: number | undefined;
  /** A table adds a sixth of its spacing squared to a credit's variance, and a put gains half that times a density. */
  function tableBias(): number {
    const [low, high] = endsOf(remaining, formula, periods.length - 1, formula.creditLaws.at(-1)!);
    const weight = sum(formula.puts.map((put) => put.weight));
    return premium * weight * periods.length * ((high - low) / INTERVALS) ** 2;
  }
  return {
    smoothing: true,
    control: true,
    constructions: ["incremental"],
    dimension: Math.max(1, periods.length - 1),
    cost: 15 * (periods.length + formula.puts.length),
    regularity: "kinked",
    bias: () => (bias ??= tableBias() + error()),
    build: () => integrandOf(remaining, premium, formula),
  };
}
