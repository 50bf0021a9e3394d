// One policy through its anniversaries, under many scenarios at once. `assembly/anniversaries.ts` is the twin of this.
import type { PolicyRows } from "./kernels";

/** A schedule has these numbers for each anniversary. A row is a place in the market's rows, and a flag is 0 or 1. */
export const SCHEDULE = {
  creditRow: 0,
  isSimple: 1,
  hedgeEfficiency: 2,
  /** The share of the account that the fee leaves. */
  kept: 3,
  riderFee: 4,
  expense: 5,
  baseGrowth: 6,
  stepUp: 7,
  guaranteeGrowth: 8,
  mortality: 9,
  payoutRate: 10,
  withdrawal: 11,
  /** A lapse gets the account times this share and that row. */
  surrenderShare: 12,
  adjustmentRow: 13,
  lapse: 14,
  /** What the market adds to a dynamic lapse rate. −1 for a rate that is not dynamic. */
  pressureRow: 15,
  /** The value of the income to come, per 1 of base. −1 without a rider. */
  incomeValue: 16,
  /** The price of a new period's hedge. −1 when none starts. */
  costRow: 17,
  size: 18,
} as const;

/** One policy's balances. All but the hedge's notional are for each policy still in force. */
export const POLICY_BALANCES = ["account", "inForce", "base", "guarantee", "principal", "notional"] as const;

/** Each year's totals. */
export const TOTALS = [
  "credits",
  "optionPayoff",
  "fees",
  "expenses",
  "deaths",
  "income",
  "claims",
  "withdrawals",
  "maturities",
  "surrenders",
  "optionCost",
  "account",
  "inForce",
] as const;

/** Lanes are kept in pairs, so a lane's balances or totals start here and lie two apart. */
export const placeOf = (lane: number, names: readonly string[]): number =>
  (lane - (lane % 2)) * names.length + (lane % 2);

export function anniversaries({ lanes, schedule, today, balances, market, totals }: PolicyRows, count: number): void {
  for (let year = 0; year < count; year++) {
    const [
      creditRow,
      isSimple,
      hedgeEfficiency,
      kept,
      riderFee,
      expense,
      baseGrowth,
      stepUp,
      guaranteeGrowth,
      ...rest
    ] = schedule.subarray(year * SCHEDULE.size, (year + 1) * SCHEDULE.size);
    const [mortality, payoutRate, withdrawal, surrenderShare, adjustmentRow, lapse, pressureRow, incomeValue, costRow] =
      rest;
    for (let lane = 0; lane < lanes; lane++) {
      const at = year * TOTALS.length * lanes + placeOf(lane, TOTALS);
      const own = placeOf(lane, POLICY_BALANCES);
      if (year === 0) today.forEach((amount, balance) => (balances[own + 2 * balance] = amount));
      let account = balances[own];
      let inForce = balances[own + 2];
      let base = balances[own + 4];
      let guarantee = balances[own + 6] * guaranteeGrowth;
      let principal = balances[own + 8];

      const rate = market[creditRow * lanes + lane];
      const credit = isSimple ? Math.max(rate * principal, -account) : rate * account;
      totals[at] += inForce * credit;
      totals[at + 2] += hedgeEfficiency * rate * balances[own + 10];
      account = (account + credit) * kept;
      const fee = Math.min(account, riderFee * base);
      account -= fee;
      totals[at + 4] += inForce * fee;
      totals[at + 6] += inForce * account * expense;
      base = Math.max(base * baseGrowth, stepUp * account);
      const deaths = inForce * mortality;
      totals[at + 8] += deaths * Math.max(account, guarantee);
      inForce -= deaths;

      const amount = payoutRate ? payoutRate * base : withdrawal * account;
      const taken = Math.min(account, amount);
      totals[at + (payoutRate ? 10 : 14)] += inForce * amount;
      totals[at + 12] += inForce * (amount - taken);
      if (!payoutRate && account > 0) base -= base * withdrawal;
      if (isSimple) principal = account > 0 ? principal * ((account - taken) / account) : 0;
      account -= taken;
      guarantee = Math.max(0, guarantee - amount);
      if (year === count - 1) {
        totals[at + 16] += inForce * Math.max(account, guarantee);
        continue;
      }

      const cashValue = Math.max(guarantee, account * surrenderShare * market[adjustmentRow * lanes + lane]);
      let share = lapse;
      if (pressureRow >= 0) {
        // VM-22's prescribed rate. 1 − 5·(1 − x) is 5·x − 4.
        share += market[pressureRow * lanes + lane] * Math.max(0, 5 * (cashValue / account) - 4);
        if (incomeValue >= 0) {
          const value = Math.max(incomeValue * base, 1e-100);
          const moneyness = Math.min(Math.max(value, 0.75 * account), 1.25 * account) / value;
          share *= moneyness * moneyness;
        }
        share = Math.min(Math.max(share, 0.005), 0.9);
      }
      const lapses = account > 0 ? inForce * share : 0;
      totals[at + 18] += lapses * cashValue;
      inForce -= lapses;
      if (costRow >= 0) {
        const notional = (balances[own + 10] = inForce * (isSimple ? principal : account));
        totals[at + 20] += notional * market[costRow * lanes + lane];
      }
      totals[at + 22] += inForce * account;
      totals[at + 24] += inForce;
      balances[own] = account;
      balances[own + 2] = inForce;
      balances[own + 4] = base;
      balances[own + 6] = guarantee;
      balances[own + 8] = principal;
    }
  }
}
