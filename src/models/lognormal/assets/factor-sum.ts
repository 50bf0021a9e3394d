// A weighted sum of assets in its simplest form: distinct random terms against a strike.
import { dot } from "../../../math/arrays";
import type { AssetOption } from "../../claims/options";
import type { Loadings } from "../../gaussian/factors";
import type { Lognormal } from "../paths";
import type { SumOption } from "../sum/sum-option";

/** Each asset's log return is its row of loadings times independent normals. */
export interface Assets extends Lognormal {
  readonly loadings: Loadings;
}

interface Term {
  forward: number;
  loadings: readonly number[];
}

/** The random terms, and the strike net of the others. Terms that always move together become one. */
function collect(terms: readonly Term[]): { terms: Term[]; strike: number } {
  const merged: Term[] = [];
  let strike = 0;
  for (const term of terms) {
    const isSame = (other: Term): boolean =>
      other.loadings.every((entry, at) => Math.abs(entry - term.loadings[at]) < 1e-14);
    const twin = merged.find(isSame);
    if (dot(term.loadings, term.loadings) === 0) strike -= term.forward;
    else if (twin) twin.forward += term.forward;
    else merged.push({ ...term });
  }
  return { terms: merged.filter(({ forward }) => forward !== 0), strike };
}

/**
 * When one asset stands against all the rest, as in a spread, it becomes the unit of account. The others then form a
 * positive sum against a fixed strike, and the option that buys that asset is a put, with bounded values.
 */
function simplified(
  { forwards, loadings }: Assets,
  { sign, weights, strike }: AssetOption,
): {
  sign: number;
  terms: Term[];
  strike: number;
} {
  const withStrike = (terms: readonly Term[], amount: number): Term[] => [
    ...terms,
    { forward: -amount, loadings: loadings[0].map(() => 0) },
  ];
  const assets = forwards.map((forward, asset) => ({ forward: weights[asset] * forward, loadings: loadings[asset] }));
  const plain = collect(withStrike(assets, strike));
  for (const side of [1, -1]) {
    const all = withStrike(plain.terms, plain.strike).map((term) => ({ ...term, forward: side * term.forward }));
    const [unit, ...others] = all.filter(({ forward }) => forward < 0);
    if (!unit || others.length > 0) continue;
    const rebased = all.map((term) => ({
      ...term,
      loadings: term.loadings.map((entry, at) => entry - unit.loadings[at]),
    }));
    return { sign: side * sign, ...collect(rebased) };
  }
  return { sign, ...plain };
}

/** A sum whose terms are not a path's dates, so that each has its own row of loadings. */
export interface FactorSum extends Omit<SumOption, "gaussian"> {
  readonly loadings: Loadings;
}

export function factorSum(assets: Assets, claim: AssetOption): FactorSum {
  const { sign, terms, strike } = simplified(assets, claim);
  return {
    sign,
    strike,
    discount: claim.discount,
    forwards: terms.map((term) => term.forward),
    loadings: terms.map((term) => term.loadings),
  };
}
