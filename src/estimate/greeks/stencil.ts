// Derivatives as weighted sums of a contract's value under small moves.

/** One input of a contract, ready to be moved. */
export interface Move<Terms> {
  /** The terms after a move of that amount. They are not checked again. */
  apply(amount: number): Terms;
  /** A move over which the value bends appreciably. Steps are a fraction of it. */
  readonly width: number;
  /** A move whose effect on the value should be known as closely as the price is. */
  readonly typical: number;
  /** The moves that stay valid, ends included. Unbounded when left out. */
  readonly least?: number;
  readonly most?: number;
  /** Moves at which the value has a kink. No stencil reaches across one. */
  readonly kinks?: readonly number[];
}

/** Each list has one move, or one an asset. An empty list means that the value does not depend on that input. */
export type Moves<Terms> = Readonly<Record<"spot" | "vol" | "rate" | "today" | "maturity", readonly Move<Terms>[]>>;

/** The derivative is Σ weight·value(amount). Σ gap·value(amount) is how far a cruder stencil falls from it. */
export type Stencil = readonly { amount: number; weight: number; gap: number }[];

/** Weights over 12·step^order, accurate to the fourth power of the step and to its square (Fornberg 1988). */
const CENTRAL = {
  1: [
    [1, -8, 0, 8, -1],
    [0, -6, 0, 6, 0],
  ],
  2: [
    [-1, 16, -30, 16, -1],
    [0, 12, -24, 12, 0],
  ],
};
const ONE_SIDED = {
  1: [
    [-25, 48, -36, 16, -3],
    [-18, 24, -6, 0, 0],
  ],
  2: [
    [45, -154, 214, -156, 61, -10],
    [24, -60, 48, -12, 0, 0],
  ],
};

function scaled([weights, crude]: readonly number[][], first: number, step: number, order: number, share = 1): Stencil {
  const unit = share / (12 * step ** order);
  return weights
    .map((weight, index) => ({
      amount: (first + index) * step || 0,
      weight: unit * weight,
      gap: unit * (weight - crude[index]),
    }))
    .filter(({ weight }) => weight !== 0);
}

/** At a kink itself the two sides' derivatives are averaged, as a central difference would do for the first. */
export function stencilFor(move: Move<unknown>, order: 1 | 2, fraction: number): Stencil {
  const step = fraction * move.width;
  const { least = -Infinity, most = Infinity, kinks = [] } = move;
  const isHere = (kink: number): boolean => Math.abs(kink) <= 1e-9 * move.width;
  const others = kinks.filter((kink) => !isHere(kink));
  const above = others.reduce((room, kink) => (kink > 0 ? Math.min(room, kink) : room), most);
  const below = others.reduce((room, kink) => (kink < 0 ? Math.min(room, -kink) : room), -least);
  const toward = (side: number, room: number, share = 1): Stencil =>
    scaled(ONE_SIDED[order], 0, side * Math.min(step / 2, room / 6), order, share);

  const nearer = Math.min(above, below);
  if (kinks.some(isHere) && nearer > 0) return [...toward(1, above, 0.5), ...toward(-1, below, 0.5)];
  // A one-sided stencil is the noisier, so a central one is kept down to a third of the step.
  if (nearer >= 0.7 * step) return scaled(CENTRAL[order], -2, Math.min(step, nearer / 2.1), order);
  return above >= below ? toward(1, above) : toward(-1, below);
}

/** What a stencil leaves out of a derivative. The crude one is out by some share of it, and this by about twice that share squared. */
export function truncationOf(derivative: number, gap: number): number {
  const [size, crude] = [Math.abs(derivative), Math.abs(gap)];
  return 1e-8 * size + crude * Math.min(1, (3 * crude) / size || 0);
}
