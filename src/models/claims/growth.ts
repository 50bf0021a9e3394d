/** The law of one positive number G, such as a price over its forward. */
export interface GrowthLaw {
  readonly mean: number;
  /** About that of ln G. It is 0 when nothing is random. */
  readonly deviation: number;
  /** E max(sign·(G − strike), 0). */
  option(sign: number, strike: number): number;
  /** P(sign·(G − strike) > 0). */
  chance(sign: number, strike: number): number;
}
