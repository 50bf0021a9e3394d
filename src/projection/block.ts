// Reads a block's policies once, and sorts them into slabs. Those depend on nothing but the block and the years.
import { InputError, show } from "../errors";
import { BLOCK } from "../kernels/kernels";
import type { Pacer } from "../runtime/pacer";
import { TASK_WORK } from "../runtime/work";
import type { FullSet } from "../scenarios/set";
import { hedgeMarkets } from "./hedge-market";
import { readPolicy, type ReadPolicy } from "./policy";
import { POLICY, type Cohort, type Slab } from "./slab";
import type { ProjectedPolicy } from "./terms";

/** What a block asks of its scenarios. */
export interface Needs {
  hasPriceIndex: boolean;
  hasExcessIndex: boolean;
  hasMonthlyFixings: boolean;
  hasDynamicLapses: boolean;
  /** Whether a lapse rate depends on the value of a rider. */
  valuesIncome: boolean;
  /** The lengths of the periods whose hedges are priced. */
  readonly tenors: Set<number>;
}

export interface Block {
  readonly slabs: readonly Slab[];
  readonly needs: Needs;
  /** Today's totals. */
  readonly policies: number;
  readonly account: number;
  readonly cashValue: number;
  /** Why some hedge has no price. */
  readonly unpriced?: string;
}

export interface Reading {
  readonly years: number;
  readonly set: FullSet | undefined;
  readonly pacer: Pacer;
  readonly signal?: AbortSignal;
  onError?(place: number, message: string): void;
}

const MOST_POLICIES = 2_000_000;

/** Policies kept in one array while they are read. */
const PAGE = 1024;

/** Nominal nanoseconds a year of one scenario. Curves and skew need many more tables, so such a cohort has a slab to itself. */
const [POLICY_WORK, COHORT_WORK] = [6, 200];

/** A task also carries its scenarios and its totals, which take about a millisecond to copy. */
const SLAB_WORK = (4 * TASK_WORK) / BLOCK;

const COLUMNS = [POLICY.mortalityColumn, POLICY.lapseColumn, POLICY.chargeColumn, POLICY.withdrawalColumn];

/** Gives equal columns one place in the list, since a block has few mortality tables and many policies. */
function columnPlaces(columns: number[][]): (column: number[]) => number {
  const places = new Map<number, number>();
  const isSame = (left: number[], right: number[]): boolean =>
    left.length === right.length && left.every((rate, at) => rate === right[at]);
  return (column) => {
    let hash = column.reduce((total, rate) => total * 1.0123 + rate, Math.PI);
    while (places.has(hash) && !isSame(columns[places.get(hash)!], column)) hash++;
    if (!places.has(hash)) places.set(hash, columns.push(column) - 1);
    return places.get(hash)!;
  };
}

function addNeeds(needs: Needs, { cohort, numbers, isHedged, hasMonthlyFixings }: ReadPolicy): void {
  const { design, excessReturn, years } = cohort.strategy;
  if (design !== "fixed") needs[excessReturn ? "hasExcessIndex" : "hasPriceIndex"] = true;
  needs.hasMonthlyFixings ||= hasMonthlyFixings;
  needs.hasDynamicLapses ||= numbers[POLICY.isDynamic] > 0;
  needs.valuesIncome ||= numbers[POLICY.isDynamic] > 0 && numbers[POLICY.payoutRate] > 0;
  if (isHedged && cohort.isPriced) needs.tenors.add(years);
}

interface Members {
  readonly cohort: Cohort;
  /** Each policy's number among those kept, and its count of anniversaries. */
  readonly policies: number[];
  readonly anniversaries: number[];
}

function* slabsOf(
  groups: readonly Members[],
  pages: readonly Float64Array[],
  columns: readonly number[][],
): Generator<Slab> {
  let cohorts: Slab["cohorts"][number][] = [];
  let members: number[] = [];
  let work = 0;
  function close(): Slab {
    const policies = new Float64Array(members.length * POLICY.size);
    const places = new Map<number, number>();
    members.forEach((member, row) => {
      const [from, to] = [(member % PAGE) * POLICY.size, row * POLICY.size];
      policies.set(pages[Math.floor(member / PAGE)].subarray(from, from + POLICY.size), to);
      for (const column of COLUMNS) {
        if (!places.has(policies[to + column])) places.set(policies[to + column], places.size);
        policies[to + column] = places.get(policies[to + column])!;
      }
    });
    const slab = {
      month: cohorts[0].cohort.month,
      columns: [...places.keys()].map((at) => columns[at]),
      cohorts,
      policies,
      work,
    };
    [cohorts, members, work] = [[], [], 0];
    return slab;
  }

  for (const [at, { cohort, policies, anniversaries }] of groups.entries()) {
    for (let member = 0; member < policies.length; member++) {
      if (work > SLAB_WORK) yield close();
      if (cohorts.at(-1)?.cohort !== cohort) cohorts.push({ cohort, count: 0, anniversaries: 0 });
      const part = cohorts.at(-1)!;
      work +=
        POLICY_WORK * anniversaries[member] + COHORT_WORK * Math.max(0, anniversaries[member] - part.anniversaries);
      part.count++;
      part.anniversaries = Math.max(part.anniversaries, anniversaries[member]);
      members.push(policies[member]);
    }
    const { vol, dividend } = cohort.strategy;
    if (groups[at + 1]?.cohort.month !== cohort.month || typeof vol !== "number" || typeof dividend !== "number")
      yield close();
  }
}

export async function readBlock(
  source: Iterable<ProjectedPolicy> | AsyncIterable<ProjectedPolicy>,
  { years, set, pacer, signal, onError }: Reading,
): Promise<Block> {
  const marketOf = hedgeMarkets(set);
  const groups = new Map<string, Members>();
  const pages: Float64Array[] = [];
  const columns: number[][] = [];
  const placeOf = columnPlaces(columns);
  const needs: Needs = {
    hasPriceIndex: false,
    hasExcessIndex: false,
    hasMonthlyFixings: false,
    hasDynamicLapses: false,
    valuesIncome: false,
    tenors: new Set(),
  };
  let [place, policies, account, cashValue] = [-1, 0, 0, 0];
  let unpriced: string | undefined;

  for await (const policy of source) {
    place++;
    if (pacer.isDue()) await pacer.turn(signal);
    let read: ReadPolicy;
    try {
      read = readPolicy(policy, years, marketOf);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!onError) throw new InputError(`The policy at place ${place}, counting from 0: ${error.message}`);
      onError(place, error.message);
      continue;
    }
    if (policies === MOST_POLICIES) {
      throw new InputError(
        `A projection takes up to ${show(MOST_POLICIES)} policies. Group them, or project the block in parts and add the flows.`,
      );
    }
    const { key, cohort, numbers } = read;
    COLUMNS.forEach((column, at) => (numbers[column] = placeOf(read.columns[at])));
    if (policies % PAGE === 0) pages.push(new Float64Array(PAGE * POLICY.size));
    pages.at(-1)!.set(numbers, (policies % PAGE) * POLICY.size);
    if (!groups.has(key)) groups.set(key, { cohort, policies: [], anniversaries: [] });
    groups.get(key)!.policies.push(policies++);
    groups.get(key)!.anniversaries.push(read.anniversaries);
    addNeeds(needs, read);
    account += numbers[POLICY.account];
    cashValue += read.cashValue;
    unpriced ??= read.unpriced;
  }
  if (policies === 0) {
    throw new InputError(
      place < 0 ? "There are no policies to project." : "Every policy is in error, so there is nothing to project.",
    );
  }

  const sorted = [...groups.values()].sort(
    ({ cohort: left }, { cohort: right }) => left.month - right.month || left.budget - right.budget,
  );
  const slabs: Slab[] = [];
  for (const slab of slabsOf(sorted, pages, columns)) {
    slabs.push(slab);
    if (pacer.isDue()) await pacer.turn(signal);
  }
  return { slabs, needs, policies, account, cashValue, unpriced };
}
