// Made-up quotes of implied volatility.

/** A quote at each tenor and strike, with forwards that grow at `carry`. */
export function quotesFrom(tenors, strikes, volAt, carry = 0.025) {
  return tenors.flatMap((tenor) =>
    strikes.map((strike) => {
      const logMoneyness = Math.log(strike) - carry * tenor;
      return { tenor, strike, logMoneyness, vol: volAt(logMoneyness, tenor) };
    }),
  );
}

/** Gatheral and Jacquier's surface SVI, whose skew falls as a power of the tenor. */
export function sviVolatility(vol, correlation, steepness) {
  return (logMoneyness, tenor) => {
    const level = vol * vol * tenor;
    const scaled = (logMoneyness * steepness) / Math.sqrt(level * (1 + level));
    return vol * Math.sqrt((1 + correlation * scaled + Math.sqrt(scaled ** 2 + 2 * correlation * scaled + 1)) / 2);
  };
}

export function rmsError(quotes, vols) {
  return Math.sqrt(quotes.reduce((total, { vol }, at) => total + (vols[at] - vol) ** 2, 0) / quotes.length);
}
