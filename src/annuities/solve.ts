// The cap, participation or spread that a budget buys.
import { checkAmount, checkWord } from "../checks";
import { InputError, MethodError, show, UnavailableError } from "../errors";
import type { EstimateOptions, Pricer } from "../estimate/estimate";
import { Allowance } from "../estimate/overrun";
import type { SimulationPlan } from "../estimate/plan";
import type { Product } from "../estimate/product";
import type { EstimateTasks } from "../estimate/tasks";
import { tabulate } from "../math/arrays";
import { searchRoot } from "../math/root-search";
import type { Runner } from "../runtime/runner";
import { annuity } from "./annuity";
import { NEXT_TO_NOTHING } from "./budget";
import { calendarOf } from "./calendar";
import { MOST_PARTICIPATION, mostRate } from "./crediting";
import { MEASURES, type AnnuityContract, type AnnuityTerms } from "./terms";

export const UNKNOWNS = ["cap", "participation", "spread"] as const;
export type Unknown = (typeof UNKNOWNS)[number];

export interface AnnuityGoal {
  readonly unknown: Unknown;
  /** The value wanted for `terms.measure`, in the premium's units. */
  readonly target: number;
  /** Whatever they give for the unknown is ignored. */
  readonly terms: AnnuityTerms;
}

type Solver = Pricer<AnnuityContract> & Runner<EstimateTasks>;
type Options = Omit<EstimateOptions, "greeks">;

/** Points a replicate for a first search, which only has to land near the answer. */
const ROUGH_POINTS = 256;

/** How near the target each kind of search must come, per 1 of premium. The last is far inside any error bar. */
const CLOSE_ENOUGH = { formula: 1e-11, rough: 1e-6, pinned: 1e-8 };

function contractAt({ unknown, terms }: AnnuityGoal, value: number | "none"): AnnuityContract {
  return { ...terms, product: "annuity", [unknown]: value };
}

/** The values of the unknown at which the contract is cheapest and dearest. */
function endsOf({ unknown, terms }: AnnuityGoal): [number, number] {
  if (unknown === "participation") return [NEXT_TO_NOTHING, MOST_PARTICIPATION];
  const most = mostRate(terms, calendarOf(terms).period);
  if (unknown === "spread") return [most, 0];
  const { design, floor } = terms;
  return [Math.max(NEXT_TO_NOTHING, typeof floor === "number" && design !== "monthly-sum" ? floor : 0), most];
}

function checkGoal(goal: AnnuityGoal): void {
  const { unknown, target, terms } = goal;
  checkWord("unknown", unknown, UNKNOWNS);
  checkAmount("target", target);
  checkWord("measure", terms.measure ?? "price", MEASURES);
  if (terms.design === "fixed") {
    throw new InputError(`A fixed account credits its fixedRate, and has no ${unknown}. Choose an indexed design.`);
  }
  const floor = typeof terms.floor === "number" ? terms.floor : 0;
  annuity.check({ ...terms, [unknown]: unknown === "cap" && terms.design !== "monthly-sum" ? Math.max(1, floor) : 1 });
  if (terms.design === "trigger" && unknown !== "cap") {
    throw new InputError(`A trigger credits its cap whatever the ${unknown} is. Solve for cap, the trigger rate.`);
  }
}

function unreachable({ unknown, target, terms }: AnnuityGoal, isTooMuch: boolean, end: number, cost: number): Error {
  const worth = terms.measure === "contract" ? "the contract is worth" : "the option costs";
  const [budget, amount] = [`target is ${show(target)}`, show(Number(cost.toPrecision(6)))];
  const setting = end <= NEXT_TO_NOTHING ? `a ${unknown} of 0` : `a ${unknown} of ${show(100 * end)}%`;
  if (!isTooMuch) {
    return new UnavailableError(
      `${budget}, and ${worth} ${amount} even with ${setting}, so no ${unknown} is cheap enough. ` +
        `Raise the target, or lower the floor, buffer or guarantee.`,
    );
  }
  if (end === Infinity) {
    return new UnavailableError(
      `${budget}, and ${worth} only ${amount} uncapped, so this budget needs no cap. ` +
        `Solve for participation, or lower the target.`,
    );
  }
  return new UnavailableError(
    `${budget}, and ${worth} only ${amount} even with ${setting}, so no ${unknown} spends it. ` +
      `Lower the target, or loosen the other terms.`,
  );
}

/** The answer on those points. Where there is none, the end of the range that comes nearest, and why. */
async function search(
  engine: Solver,
  goal: AnnuityGoal,
  options: Options,
  closeEnough: number,
  near?: number,
): Promise<{ value: number; failure?: Error }> {
  const { unknown, target, terms } = goal;
  const cost = async (value: number | "none"): Promise<number> =>
    (await engine.price(contractAt(goal, value), options)).value;
  const [cheapest, dearest] = endsOf(goal);
  const excess = async (value: number): Promise<number> => ((await cost(value)) - target) / (terms.premium ?? 1);
  const start = near ?? { cap: cheapest + 0.03, participation: 0.5, spread: 0.02 }[unknown];
  const stride = near === undefined ? 0.02 : 2e-3 * near;
  const { value, isRoot } = await searchRoot(excess, { cheapest, dearest, start, stride, closeEnough });
  if (isRoot && value !== NEXT_TO_NOTHING) return { value };
  const isTooMuch = value === dearest;
  // With no cap today, a budget would renew the participation instead, which is another contract.
  if (isTooMuch && unknown === "cap" && terms.design !== "trigger" && !terms.budget) {
    const uncapped = await cost("none");
    if (uncapped <= target) return { value, failure: unreachable(goal, true, Infinity, uncapped) };
  }
  return { value, failure: unreachable(goal, isTooMuch, value, await cost(value)) };
}

/** About how many values of the unknown one search tries. */
const TRIALS = 10;

/**
 * For each goal, whether its search has to simulate. A guarantee that is ever in doubt is in doubt on the most generous
 * terms. It throws if the searches together would run far over a grid's budget.
 */
async function planSearches(engine: Solver, goals: readonly AnnuityGoal[], options: Options): Promise<boolean[]> {
  const { method = {}, defaults = {}, signal } = options;
  const trials = goals.flatMap((goal, at) =>
    // After the first, no two searches try the same values.
    tabulate(TRIALS, (trial) => contractAt(goal, endsOf(goal)[1] / (1 + trial * (1 + at / goals.length)))),
  );
  const allowance = new Allowance(() => annuity as Product<AnnuityContract>, trials, [], options);
  const { sequence = "auto", points = "auto" } = { ...defaults, ...method };
  if (sequence !== "auto" || points !== "auto") return goals.map(() => true);
  const areSimulated: boolean[] = [];
  const rounds: SimulationPlan[] = [];
  for (const at of goals.keys()) {
    const request = { contract: trials[TRIALS * at], greeks: [], method: {}, defaults: {} };
    // The most generous terms may be too skewed to simulate, though the answer's are not.
    const plan = await engine
      .run("plan", request, { signal })
      .catch((error) => (error instanceof MethodError ? undefined : Promise.reject(error)));
    areSimulated.push(!plan || !("exact" in plan));
    if (plan && !("exact" in plan)) rounds.push(...tabulate(TRIALS, () => plan));
  }
  allowance.check(rounds);
  return areSimulated;
}

/**
 * For each goal its answer, or an UnavailableError that says why there is none. Where a value has to be simulated, a
 * rough answer decides how many points all the goals need, and the search is finished on those same points.
 */
export async function solveAnnuities(
  engine: Solver,
  given: readonly AnnuityGoal[],
  options: Options = {},
): Promise<(number | Error)[]> {
  const { signal } = options;
  const answers: (number | Error)[] = [];
  const rough: { at: number; value: number }[] = [];
  const roughly = { ...options, method: { ...options.method, points: ROUGH_POINTS, tolerance: "auto" as const } };
  given.forEach(checkGoal);
  const fitted = await engine.withFits(
    given.map(({ terms }) => terms),
    signal,
  );
  const goals = given.map((goal, at) => ({ ...goal, terms: fitted[at] }));
  const areSimulated = await planSearches(engine, goals, options);
  for (const [at, goal] of goals.entries()) {
    const isRough = areSimulated[at];
    const { value, failure } = isRough
      ? await search(engine, goal, roughly, CLOSE_ENOUGH.rough)
      : await search(engine, goal, options, CLOSE_ENOUGH.formula);
    answers.push(failure ?? value);
    if (isRough) rough.push({ at, value });
  }
  const estimates = await engine.priceAll(
    rough.map(({ at, value }) => contractAt(goals[at], value)),
    options,
  );
  for (const [index, { at, value: near }] of rough.entries()) {
    const { method, points } = estimates[index];
    const pinned = points > 0 ? { method: { ...method, tolerance: "auto" as const }, signal } : options;
    const { value, failure } = await search(engine, goals[at], pinned, CLOSE_ENOUGH.pinned, near);
    answers[at] = failure ?? value;
  }
  return answers;
}
