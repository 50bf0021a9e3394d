// The contract as the reference states it, a month and a path at a time. It shares no code with the engine.
import { normalMean, simulate } from "../support/random";

function periodReturn({ design, cap, observations = 1, months = 12 }, [start, ...ends]) {
  const average = (levels) => levels.reduce((total, level) => total + level, 0) / levels.length;
  if (design === "monthly-average") return average(ends) / start - 1;
  if (design === "asian-end") return average(ends.slice(-months)) / start - 1;
  if (design === "high-water")
    return Math.max(start, ...ends.filter((_, month) => (month + 1) % (12 / observations) === 0)) / start - 1;
  if (design !== "monthly-sum") return ends.at(-1) / start - 1;
  return ends.reduce((total, end, month) => total + Math.min(cap ?? 99, end / (ends[month - 1] ?? start) - 1), 0);
}

function periodCredit(
  { design, participation = 1, cap = Infinity, floor = 0, spread = 0, buffer, fixedRate, reset = 1 },
  x,
) {
  if (design === "fixed") return (1 + fixedRate) ** reset - 1;
  const least = floor === "none" ? -1 : floor;
  if (x >= 0 && design === "trigger") return cap;
  if (x >= 0)
    return Math.max(least, 0, Math.min(design === "monthly-sum" ? Infinity : cap, participation * x - spread));
  if (!buffer) return Math.max(least, x);
  return design === "dual-directional" && -x <= buffer ? -x : Math.min(0, x + buffer);
}

/** Straight lines through rate × time, or through variance × time. Times must be within the curve. */
function accumulated(curve, power, time) {
  if (typeof curve === "number") return curve ** power * time;
  const points = [[0, 0], ...curve.tenors.map((tenor, at) => [tenor, curve.values[at] ** power * tenor])];
  const after = points.findIndex(([tenor], at) => at > 0 && tenor >= time);
  const [[t0, v0], [t1, v1]] = [points[after - 1], points[after]];
  return v0 + ((v1 - v0) * (time - t0)) / (t1 - t0);
}

/** The mean and the deviation of the index's logarithmic move between two times from today. */
function moveOver({ rate, dividend, vol, excessReturn }, from, to) {
  const over = (curve, power) => accumulated(curve, power, to) - accumulated(curve, power, from);
  return [(excessReturn ? 0 : over(rate, 1)) - over(dividend, 1) - over(vol, 2) / 2, Math.sqrt(over(vol, 2))];
}

const discountOver = ({ rate }, from, to) => Math.exp(accumulated(rate, 1, from) - accumulated(rate, 1, to));

/** The price at `from` of a credit on one fixing at `to`, with the index at `level` times the period's start. */
export function creditPrice(terms, from, to, level = 1, steps = 4000) {
  const [drift, deviation] = moveOver(terms, from, to);
  const credit = (normal) => periodCredit(terms, level * Math.exp(drift + deviation * normal) - 1);
  return discountOver(terms, from, to) * normalMean(credit, steps);
}

const inYear = (rates = 0, year) => (Array.isArray(rates) ? (rates[year - 1] ?? 0) : rates);

/** The terms of a later period. A budget is for the designs with one fixing. */
function renewedTerms(terms, year, from, to) {
  const { design, cap, renewalCap, budget, minimumCap = 0 } = terms;
  if (design === "fixed") return { ...terms, fixedRate: budget ?? terms.fixedRate };
  if (renewalCap) return { ...terms, cap: inYear(renewalCap, year) };
  if (!budget) return terms;
  const term = cap ? "cap" : "participation";
  let [low, high] = [cap ? minimumCap : 0, 20];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (creditPrice({ ...terms, [term]: middle }, from, to) < budget * (to - from)) low = middle;
    else high = middle;
  }
  return { ...terms, [term]: low };
}

/** `creditPrice` for any level, on straight lines through a table. */
function pricesByLevel(terms, from, to) {
  const table = new Map();
  const at = (node) =>
    table.get(node) ?? table.set(node, creditPrice(terms, from, to, Math.exp(node / 50), 2000)).get(node);
  return (level) => {
    const node = Math.floor(50 * Math.log(level));
    return at(node) + (50 * Math.log(level) - node) * (at(node + 1) - at(node));
  };
}

/** The contract's value. `monthEnds` is the period's start and every month-end since. */
export function naiveContract(terms, paths, monthEnds = [1]) {
  const { design, years, elapsed = 0, guarantee = 0, guaranteeRate = 0, fee = 0 } = terms;
  const period = 12 * (terms.reset ?? (/point-to|high|asian/.test(design) ? years : 1));
  const months = [];
  for (let month = Math.floor(12 * elapsed + 1e-9) + 1, before = 0, own = terms; month <= 12 * years; month++) {
    const time = month / 12 - elapsed;
    const last = period * Math.ceil(month / period);
    const end = last / 12 - elapsed;
    if (months.length > 0 && (month - 1) % period === 0) own = renewedTerms(terms, Math.ceil(month / 12), before, end);
    const [drift, deviation] = moveOver(terms, before, time);
    const least = guarantee * (1 + guaranteeRate) ** (month / 12);
    const market = terms.midTerm === "market" &&
      month < last && {
        bond: discountOver(terms, time, end),
        options: pricesByLevel(own, time, end),
        // The fees before the period's credit, and the one that may follow it that day.
        before: (1 - fee) ** (Math.ceil(last / 12) - 1 - month / 12),
        after: last % 12 === 0 ? 1 - fee : 1,
      };
    months.push({ month, drift, deviation, least, discount: discountOver(terms, 0, time), own, market });
    before = time;
  }
  const isSimple = terms.compounding === "simple";
  return simulate(paths, (normal) => {
    let [level, levels, account, alive, paid] = [terms.index ?? 1, [...monthEnds], terms.account ?? 1, 1, 0];
    for (const { month, drift, deviation, least, discount, own, market } of months) {
      levels.push((level *= Math.exp(drift + deviation * normal())));
      if (month % period === 0) {
        const credit = periodCredit(own, periodReturn(own, levels));
        account = isSimple ? account + credit : account * (1 + credit);
        levels = [level];
      }
      if (month % 12 === 0) account *= 1 - fee;
      if (month === 12 * years) paid += discount * alive * Math.max(account, least);
      else if (month % 12 === 0) {
        const [dying, lapsing, charge] = [terms.mortality, terms.lapse, terms.surrenderCharge].map((rates) =>
          inYear(rates, month / 12),
        );
        let worth = account;
        if (market) {
          const kept = account * market.before;
          worth = market.after * (kept * market.bond + (isSimple ? 1 : kept) * market.options(level / levels[0]));
        }
        paid += discount * alive * dying * Math.max(worth, least);
        paid += discount * alive * (1 - dying) * lapsing * Math.max(worth * (1 - charge), least);
        alive *= (1 - dying) * (1 - lapsing);
      }
    }
    return paid;
  });
}
