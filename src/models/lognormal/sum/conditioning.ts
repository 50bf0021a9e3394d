// Splits a sum's randomness into one normal x, along which the sum only rises, and the rest. Given the rest, the
// integral over x has a formula, so the payoff's kink or jump is gone (He, section 4).
import type { Workspace } from "../../../kernels/workspace";
import { dot } from "../../../math/arrays";
import type { Sample } from "../../../points/sample";
import type { Construction } from "../../approach";
import { firstDirection, type LinearMap } from "../../gaussian/gaussian";
import { boundarySolver, meanBoundary } from "./boundary";
import { interpolationNodes } from "./nodes";
import { FARTHEST, type SumOption } from "./sum-option";

interface Direction {
  map: LinearMap;
  /** How x moves each term's logarithm. */
  loadings: number[];
  /** The x at which the sum meets the strike on average. */
  centre: number;
}

/** For the orthogonal construction, aims x at the likeliest way to reach the strike, which matters far from the money. */
function chooseDirection(workspace: Workspace, option: SumOption, construction: Construction): Direction {
  const { forwards, gaussian } = option;
  function along(gradient: readonly number[]): Direction {
    const map = gaussian.construct(workspace, construction, gradient);
    const first = firstDirection(map);
    const loadings = dot(first, forwards) < 0 ? first.map((loading) => -loading) : first;
    return { map, loadings, centre: meanBoundary(option, loadings) };
  }
  const first = along(forwards);
  if (construction !== "orthogonal") return first;
  const reach = Math.max(-8, Math.min(8, first.centre));
  const exponents = first.loadings.map((loading) => Math.max(-30, Math.min(30, loading * (reach - loading / 2))));
  const second = along(forwards.map((forward, term) => forward * Math.exp(exponents[term])));
  return second.loadings.every((loading, term) => loading * Math.sign(forwards[term]) >= -1e-12) ? second : first;
}

/** Given the other normals, the sum is Σ sign·coefficient·exp(loading·x − loading²/2). */
export interface ConditionedSum {
  readonly loadings: readonly number[];
  readonly signs: readonly number[];
  /** A row for each loading. */
  readonly coefficients: Float64Array;
  /** The x at which each path's sum meets the strike, and where it does so on average. */
  readonly roots: Float64Array;
  readonly centre: number;
  /** The same sum before it was moved onto nodes: a loading, a log deviation and a coefficient for each term. */
  readonly terms: { loadings: readonly number[]; deviations: Float64Array; coefficients: Float64Array };
  /** Moves a block with a row a term onto the rows of `loadings`, and gives the block that holds the result. */
  gather(terms: Float64Array, spare: Float64Array): Float64Array;
  /** Fills the blocks for a new sample. They are scratch. */
  draw(sample: Sample): void;
}

/** @param lastStep how closely to find the roots: their error is about its square */
export function conditionedSum(
  workspace: Workspace,
  option: SumOption,
  construction: Construction,
  lastStep: number,
): ConditionedSum {
  const { kernels } = workspace;
  const { forwards, gaussian, strike } = option;
  const direction = chooseDirection(workspace, option, construction);
  const { centre } = direction;
  const fill = direction.map.compile(workspace);
  const offsets = workspace.numbers(
    forwards.map(
      (forward, term) => Math.log(Math.abs(forward)) - (gaussian.variances[term] - direction.loadings[term] ** 2) / 2,
    ),
  );
  const deviations = workspace.scratch("deviations of terms", forwards.length);
  const terms = workspace.scratch("terms", forwards.length);

  const widest = direction.loadings.reduce((most, loading) => Math.max(most, Math.abs(loading)), 0);
  const isPositive = forwards.every((forward) => forward > 0);
  const nodes = isPositive ? interpolationNodes(direction.loadings, Math.abs(centre) + 4 + widest) : undefined;
  const loadings = nodes?.loadings ?? direction.loadings;
  const signs = nodes ? loadings.map(() => 1) : forwards.map(Math.sign);
  const shares = nodes && workspace.numbers(nodes.shares);
  const gather = (block: Float64Array, spare: Float64Array): Float64Array =>
    shares ? (kernels.multiply(spare, shares, block), spare) : block;
  const coefficients = shares ? workspace.scratch("nodes", loadings.length) : terms;

  const bound = Math.min(FARTHEST + 1, Math.max(8.5, Math.abs(centre) + 4)) + widest;
  const solve = boundarySolver(workspace, { loadings, signs, coefficients, strike, start: centre, bound, lastStep });
  const roots = workspace.scratch("roots", 1);
  return {
    loadings,
    signs,
    coefficients,
    roots,
    centre,
    terms: { loadings: direction.loadings, deviations, coefficients: terms },
    gather,
    draw(sample) {
      fill(sample.laterNormals(), deviations);
      kernels.exp(terms, deviations, offsets);
      gather(terms, coefficients);
      solve(roots);
    },
  };
}
