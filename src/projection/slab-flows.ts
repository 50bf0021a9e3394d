// Projects a slab of policies through scenarios, as a worker does.
import { POLICY_BALANCES, SCHEDULE, TOTALS } from "../kernels/anniversaries";
import type { Kernels } from "../kernels/kernels";
import { withWorkspace } from "../kernels/workspace";
import type { Lanes } from "./lanes";
import { MarketRows, ONES, ZEROS } from "./market-rows";
import { POLICY, type Slab } from "./slab";

export const projectionTasks = { projection: slabFlows };

export interface SlabJob {
  readonly slab: Slab;
  readonly scenarios: Lanes;
}

/** Gives the number of anniversaries. It runs back from the maturity, since two terms look ahead to that. */
function writeSchedule(
  schedule: Float64Array,
  policy: Float64Array,
  { slab, scenarios }: SlabJob,
  market: MarketRows,
): number {
  const { columns } = slab;
  const mortality = columns[policy[POLICY.mortalityColumn]];
  const lapses = columns[policy[POLICY.lapseColumn]];
  const charges = columns[policy[POLICY.chargeColumn]];
  const withdrawals = columns[policy[POLICY.withdrawalColumn]];
  const count = Math.min(mortality.length, scenarios.years);
  const discount = 1 / (1 + scenarios.tenYearYield);
  const incomeStart = policy[POLICY.incomeStart];
  const mvaRate = policy[POLICY.mvaRate];
  let incomeValue = 0;
  let laterCharges = 0;
  let mvaGrowth = 1;
  for (let date = mortality.length - 1; date >= 0; date--) {
    const charge = charges[date];
    const baseGrowth = date <= incomeStart ? 1 + policy[POLICY.rollUp] : 1;
    const payoutRate = date >= incomeStart ? policy[POLICY.payoutRate] : 0;
    if (date < count) {
      const at = date * SCHEDULE.size;
      const isAdjusted = charge > 0 && !Number.isNaN(mvaRate);
      schedule[at + SCHEDULE.creditRow] = market.creditRows[date];
      schedule[at + SCHEDULE.isSimple] = policy[POLICY.isSimple];
      schedule[at + SCHEDULE.hedgeEfficiency] = policy[POLICY.hedgeEfficiency];
      schedule[at + SCHEDULE.kept] = 1 - policy[POLICY.fee];
      schedule[at + SCHEDULE.riderFee] = policy[POLICY.riderFee];
      schedule[at + SCHEDULE.expense] = policy[POLICY.expense];
      schedule[at + SCHEDULE.baseGrowth] = baseGrowth;
      schedule[at + SCHEDULE.stepUp] = policy[POLICY.stepUp];
      schedule[at + SCHEDULE.guaranteeGrowth] = 1 + policy[POLICY.guaranteeRate];
      schedule[at + SCHEDULE.mortality] = mortality[date];
      schedule[at + SCHEDULE.payoutRate] = payoutRate;
      schedule[at + SCHEDULE.withdrawal] = withdrawals[date];
      schedule[at + SCHEDULE.surrenderShare] = (1 - charge) * (isAdjusted ? mvaGrowth : 1);
      schedule[at + SCHEDULE.adjustmentRow] = isAdjusted ? market.adjustmentRow(date, laterCharges) : ONES;
      schedule[at + SCHEDULE.lapse] = lapses[date];
      schedule[at + SCHEDULE.pressureRow] = !policy[POLICY.isDynamic]
        ? -1
        : isAdjusted
          ? ZEROS
          : market.pressureRow(date, charge > 0);
      schedule[at + SCHEDULE.incomeValue] = policy[POLICY.payoutRate] > 0 ? incomeValue : -1;
      schedule[at + SCHEDULE.costRow] = market.costRows[date];
    }
    incomeValue = discount * (1 - mortality[date]) * baseGrowth * (payoutRate + incomeValue);
    if (charge > 0) {
      laterCharges++;
      mvaGrowth *= 1 + mvaRate;
    }
  }
  return count;
}

function writeBalances(balances: Float64Array, policy: Float64Array): void {
  const today: Record<(typeof POLICY_BALANCES)[number], number> = {
    account: policy[POLICY.account],
    inForce: 1,
    base: policy[POLICY.benefitBase],
    guarantee: policy[POLICY.guarantee],
    principal: policy[POLICY.premium],
    notional: policy[policy[POLICY.isSimple] ? POLICY.premium : POLICY.account],
  };
  POLICY_BALANCES.forEach((name, place) => (balances[place] = today[name]));
}

/** Year after year, each lane's `TOTALS`, where `placeOf` puts them. */
function slabFlows(job: SlabJob, kernels: Kernels): Float64Array {
  const { slab, scenarios } = job;
  const { lanes, years } = scenarios;
  return withWorkspace(kernels, (workspace) => {
    const market = new MarketRows(workspace, scenarios);
    const rows = {
      lanes,
      schedule: kernels.allocate(years * SCHEDULE.size),
      today: kernels.allocate(POLICY_BALANCES.length),
      balances: kernels.allocate(POLICY_BALANCES.length * lanes),
      market: market.values,
      totals: kernels.allocate(years * TOTALS.length * lanes),
    };
    let at = 0;
    for (const { cohort, count, anniversaries } of slab.cohorts) {
      market.startCohort(cohort, anniversaries);
      for (let member = 0; member < count; member++) {
        const policy = slab.policies.subarray(at, (at += POLICY.size));
        market.startPolicy(policy);
        writeBalances(rows.today, policy);
        kernels.anniversaries(rows, writeSchedule(rows.schedule, policy, job, market));
      }
    }
    return rows.totals.slice();
  });
}
