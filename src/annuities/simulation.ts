// Simulating the account, a period at a time.
import { InputError } from "../errors";
import { BLOCK } from "../kernels/kernels";
import type { Workspace } from "../kernels/workspace";
import { sum } from "../math/arrays";
import { BRIDGE_FIRST, type Approach, type Construction, type Valuation } from "../models/approach";
import type { Style } from "../models/claims/period";
import type { Integrand, Sample } from "../points/sample";
import { credit, shapeOf } from "./crediting";
import { drawnCredits } from "./drawn-credits";
import { hasLaws, meanBenefit, type Formula, type PartialValue } from "./formula";
import { creditBounds } from "./period";
import { indexMarket } from "./period-maker";
import { dependentReturns, independentReturns, type DrawReturns, type PeriodReturns } from "./period-returns";
import type { RemainingContract } from "./remaining-contract";
import type { WorkingTerms } from "./terms";

/** Best first. */
const CONSTRUCTIONS: Record<Style, readonly Construction[]> = {
  average: ["orthogonal", "pca", "bridge", "incremental"],
  highest: ["pca", "bridge", "orthogonal", "incremental"],
  "capped-sum": BRIDGE_FIRST,
};

interface Way {
  /** Whether the period under way is integrated out, given the others. Delta and gamma then meet no kink or jump. */
  readonly smoothing: boolean;
  /** Whether the account is the control, which leaves only the guarantee's puts to simulate. */
  readonly control: boolean;
}

function integrandOf(
  workspace: Workspace,
  drawReturns: DrawReturns,
  remaining: RemainingContract,
  premium: number,
  formula: PartialValue | undefined,
  { smoothing, control }: Way,
): Integrand {
  const { periods, isSimple } = remaining;
  const payments = control ? formula!.puts : remaining.payments;
  const first = smoothing ? (formula as Formula).creditLaws[0] : undefined;
  const [accounts, returns] = ["accounts", "returns"].map((name) => workspace.scratch(name, 1));

  function addCredit(sample: Sample, period: number): void {
    const { crediting } = periods[period + Number(smoothing)];
    drawReturns(sample, period, returns);
    for (let lane = 0; lane < BLOCK; lane++) {
      accounts[lane] += (isSimple ? 1 : accounts[lane]) * credit(crediting, returns[lane]);
    }
  }

  return {
    known: [premium * (control ? formula!.value : remaining.offset)],
    evaluate(sample, values) {
      values.fill(0);
      accounts.fill(remaining.account);
      let drawn = 0;
      for (const { credits, weight, least } of payments) {
        while (drawn + Number(smoothing) < credits) addCredit(sample, drawn++);
        const creditLaw = credits > 0 ? first : undefined;
        for (let lane = 0; lane < BLOCK; lane++) {
          const account = accounts[lane];
          const benefit = creditLaw ? meanBenefit(creditLaw, isSimple, account, least) : Math.max(account, least);
          const held = creditLaw ? account + (isSimple ? 1 : account) * creditLaw.mean : account;
          values[lane] += premium * weight * (control ? benefit - held : benefit);
        }
      }
    },
  };
}

/**
 * The approaches, best first. Smoothing and the control both rest on the formula.
 * @param error that of the formula's value
 */
export function annuitySimulation(
  terms: WorkingTerms,
  remaining: RemainingContract,
  formula: PartialValue | undefined,
  error: () => number,
): Pick<Valuation, "approaches" | "unaided" | "model"> {
  const { premium = 1 } = terms;
  const { periods } = remaining;
  const [{ style, fixings, law, crediting }] = periods;
  if (remaining.payments.some(({ lastCredit }) => lastCredit)) {
    // Paths hold no market value inside a period, so only credits drawn from their laws will do.
    if (hasLaws(formula)) {
      const isKnown = formula.puts.length === 0 ? (): boolean => true : undefined;
      return { approaches: [{ ...drawnCredits(remaining, premium, formula, error), isKnown }] };
    }
    throw new InputError(
      "These terms have too many fixings to value midTerm=market beside a guarantee. Use midTerm=account, or leave out the guarantee.",
    );
  }
  const whole = law ? independentReturns(periods) : dependentReturns(periods, indexMarket(terms));

  /** A credit moves with its ramps' slopes, and with the chances of its jumps. */
  function stepBias({ stepBias: bias }: PeriodReturns): number | undefined {
    if (!bias) return undefined;
    const biases = periods.map(({ crediting: own }) => {
      const jumps = sum(shapeOf(own).jumps.map(({ before, after }) => after - before));
      return own.isFixed ? 0 : own.notional * (own.participation * bias.price + jumps * periods.length * bias.chance);
    });
    return remaining.account * Math.max(...biases);
  }

  function approach(way: Way, drawn = whole): Approach {
    const payments = way.control ? formula!.puts : remaining.payments;
    const paying = way.smoothing ? (fixings > 1 ? 1500 : 40) : 3;
    const isBounded = way.control || periods.every((period) => creditBounds(period)[1] < Infinity);
    return {
      ...way,
      constructions: CONSTRUCTIONS[style],
      dimension: Math.max(1, drawn.dimension),
      cost: drawn.cost + paying * payments.length + 5,
      regularity: crediting.isTrigger || crediting.isDual ? "jumps" : "kinked",
      skew: isBounded ? 0 : whole.deviation,
      stepBias: stepBias(drawn),
      bias: way.control || way.smoothing ? error : undefined,
      build: (workspace, construction) =>
        integrandOf(workspace, drawn.build(workspace, construction), remaining, premium, formula, way),
    };
  }

  const { model } = whole;
  const plain = approach({ smoothing: false, control: false });
  if (!formula) return { approaches: [plain], model };
  const controlled = approach({ smoothing: false, control: true });
  // Someone who simulates in spite of a formula wants to see the paths do the work.
  const isExact = formula.puts.length === 0;
  if (!hasLaws(formula))
    return { approaches: isExact ? [plain, controlled] : [controlled, plain], unaided: [plain], model };
  const later = independentReturns(periods.slice(1));
  const [smoothed, both] = [false, true].map((control) => approach({ smoothing: true, control }, later));
  const isDrawn = fixings > 1 || periods.at(-1)!.law!.hasDearPaths;
  const best = isDrawn ? drawnCredits(remaining, premium, formula, error) : both;
  return {
    approaches: isExact ? [plain, smoothed, controlled, best] : [best, controlled, plain, smoothed],
    unaided: [plain],
    model,
  };
}
