// Many policies at once.
import { checkWord } from "../../checks";
import { InputError, UnavailableError } from "../../errors";
import type { EstimateOptions, Pricer } from "../../estimate/estimate";
import { checkMethod, DEFAULT_TOLERANCE } from "../../estimate/method";
import { tabulate } from "../../math/arrays";
import { hasSkew } from "../../models/table";
import { inOrder, type Runner } from "../../runtime/runner";
import type { AnnuityContract, AnnuityTerms } from "../terms";
import {
  EXTRA_RESULTS,
  valueWithoutPaths,
  type ExtraResult,
  type PolicyOutcome,
  type PolicyValue,
} from "./without-paths";

export const blockTasks = { annuities: valueWithoutPaths };

type BlockEngine = Pricer<AnnuityContract> & Runner<typeof blockTasks>;

export type BlockOptions = Omit<EstimateOptions, "greeks"> & { readonly extras?: readonly ExtraResult[] };

/** Policies sent to a worker at a time. */
const BATCH = 128;

/** Nominal nanoseconds a policy, for the queue: a long block gives way to single cells. */
const POLICY_WORK = 100_000;

async function simulated(
  engine: BlockEngine,
  terms: AnnuityTerms,
  uncredited: number,
  options: BlockOptions,
): Promise<PolicyOutcome> {
  try {
    const { extras = [] } = options;
    const contract = { ...terms, product: "annuity", measure: "price" } as const;
    const wanted = ["delta", "vega", ...new Set(extras.filter((extra) => extra !== "interim"))] as const;
    const { value, standardError, greeks } = await engine.price(contract, {
      ...options,
      greeks: wanted,
      patient: true,
    });
    const result: PolicyValue = { price: value, contract: value + uncredited, standardError, delta: 0, vega: 0 };
    for (const greek of wanted) result[greek] = greeks[greek]![0].value;
    if (extras.includes("interim")) {
      result.interim = (await engine.price({ ...contract, measure: "interim" }, { ...options, patient: true })).value;
    }
    return result;
  } catch (error) {
    if (error instanceof InputError || error instanceof UnavailableError) return { error: error.message };
    throw error;
  }
}

/** With skew, each monthly cap has large tables of its own, so its policies are valued together. */
function valuingOrder(policies: readonly AnnuityTerms[]): number[] {
  const caps = policies.map(({ design, cap, vol }) => (design === "monthly-sum" && hasSkew(vol) && Number(cap)) || 0);
  return caps.map((_, at) => at).sort((left, right) => caps[left] - caps[right]);
}

/** An outcome for each policy, in order. None depends on the other policies, or on the number of workers. */
export async function valueAnnuities(
  engine: BlockEngine,
  given: readonly AnnuityTerms[],
  options: BlockOptions = {},
): Promise<PolicyOutcome[]> {
  const { method = {}, defaults = {}, extras = [], signal } = options;
  for (const extra of extras) checkWord("An extra result", extra, EXTRA_RESULTS);
  checkMethod(method);
  checkMethod(defaults);
  const { sequence = "auto", points = "auto", tolerance = "auto" } = { ...defaults, ...method };
  const settings = {
    tolerance: tolerance === "auto" ? DEFAULT_TOLERANCE : tolerance,
    isAsked: tolerance !== "auto",
    mustSimulate: sequence !== "auto" || points !== "auto",
    extras,
  };

  const fitted = await engine.withFits(given, signal);
  const order = valuingOrder(fitted);
  const policies = order.map((at) => fitted[at]);

  async function valueBatch(first: number): Promise<PolicyOutcome[]> {
    const outcomes: PolicyOutcome[] = [];
    const end = Math.min(policies.length, first + BATCH);
    for (let next = first; next < end;) {
      const batch = { ...settings, policies: policies.slice(next, end) };
      for (const outcome of await engine.run("annuities", batch, { signal, priority: POLICY_WORK * end })) {
        const terms = policies[next++];
        outcomes.push("uncredited" in outcome ? await simulated(engine, terms, outcome.uncredited, options) : outcome);
      }
    }
    return outcomes;
  }

  const all: PolicyOutcome[] = [];
  const starts = tabulate(Math.ceil(policies.length / BATCH), (batch) => batch * BATCH);
  for await (const outcomes of inOrder(starts, valueBatch, engine.width)) all.push(...outcomes);
  const inPlace = [...all];
  order.forEach((at, valued) => (inPlace[at] = all[valued]));
  return inPlace;
}
