// A surface after its fits, as plain data that any worker can price on.
import type { TermStructure } from "../../market/curve";
import type { Slice, Smile } from "../../market/smile/smile";
import type { Heston } from "../heston/parameters";

export interface FittedHeston {
  readonly heston: Heston;
  /** The clock on which the model reprices the at-the-money option of every tenor. */
  readonly speed: TermStructure;
  /** The smile beyond the last quoted tenor, which follows the model. */
  readonly later: readonly Slice[];
}

/** The derivatives of the parameters, of the clock's speeds and of the later slices, as the surface is fitted anew after a move. */
export interface Tangent {
  readonly heston: Heston;
  readonly speeds: readonly number[];
  readonly later: readonly Pick<Slice, "variances" | "slopes">[];
}

export interface FittedSurface {
  readonly smile: Smile;
  /** Whether its strikes are shares of the spot, so that the smile slides along the forwards as rates move. */
  readonly isBySpot: boolean;
  /** Absent when the at-the-money curve alone is nearer to the quotes. */
  readonly skew?: FittedHeston & { readonly perVolatility: Tangent; readonly perRate?: Tangent };
}
