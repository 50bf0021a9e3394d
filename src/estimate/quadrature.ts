/** How the error of a formula that is a quadrature is judged. Errors are over a typical payment. */
export const QUADRATURE = {
  /** What its own measure of its error may miss. */
  leastError: 2e-7,
  /** Beyond this a simulation does better. */
  mostError: 2e-4,
  /** Half the width of its interval, over its error. */
  interval: 1.96,
  /** Its error changes over about a move's width. A derivative's allows for it changing this much faster. */
  derivativeError: 3,
  /** Of a move's width. Its value moves in small ripples, which a shorter step would magnify. */
  step: 0.02,
  /** What a difference over that step leaves out, as a share of the derivative. */
  truncation: 2e-4,
};
