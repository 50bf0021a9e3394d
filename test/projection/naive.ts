// One policy under one scenario, a month at a time, straight from the rules. It shares no code with the engine.

/** By the series of Marsaglia 2004. */
function normal(x) {
  if (Math.abs(x) > 8) return Number(x > 0);
  let total = x;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17 * Math.abs(total); odd += 2) total += term *= (x * x) / odd;
  return 0.5 + (total * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

const inYear = (rates, year) => (Array.isArray(rates) ? rates[year - 1] : rates) ?? 0;
const continuous = (par) => 2 * Math.log(1 + par / 2);

function creditOf({ design, participation = 1, spread = 0, cap = Infinity, floor = 0, buffer = 0 }, start, levels) {
  let growth = levels.reduce((total, level) => total + level / start, 0) / levels.length - 1;
  if (design === "high-water") growth = Math.max(start, ...levels) / start - 1;
  if (design === "monthly-sum") {
    growth = levels.reduce((total, level, at) => total + Math.min(cap, level / (levels[at - 1] ?? start) - 1), 0);
    cap = Infinity;
  }
  if (growth >= 0)
    return design === "trigger" ? cap : Math.max(floor, 0, Math.min(cap, participation * growth - spread));
  if (design === "dual-directional" && growth >= -buffer) return -growth;
  return buffer > 0 ? Math.min(0, growth + buffer) : Math.max(floor, growth);
}

/** By Black and Scholes, for a period with one fixing. */
function priceOf(
  { design, participation = 1, spread = 0, cap = Infinity, floor = 0, buffer = 0, vol, dividend },
  rate,
  years,
) {
  const [forward, deviation] = [Math.exp((rate - dividend) * years), vol * Math.sqrt(years)];
  const above = (strike, shift = 0) => normal(Math.log(forward / (1 + strike)) / deviation - deviation / 2 + shift);
  const call = (strike) =>
    strike === Infinity ? 0 : forward * above(strike, deviation) - (1 + strike) * above(strike);
  const put = (strike) => call(strike) - forward + 1 + strike;
  const least = Math.max(floor, 0);
  let mean = least + participation * (call((least + spread) / participation) - call((cap + spread) / participation));
  if (design === "trigger") mean = cap * above(0);
  if (buffer > 0) mean -= put(-buffer);
  else if (floor < 0) mean -= put(0) - put(floor);
  if (design === "dual-directional") mean += put(0) - put(-buffer) - buffer * (1 - above(-buffer));
  return mean * Math.exp(-rate * years);
}

function bought(policy, cost, rate, years) {
  const name = policy.cap === undefined ? "participation" : "cap";
  let [low, high] = [Math.max(1e-12, name === "cap" ? Math.max(policy.minimumCap ?? 0, policy.floor ?? 0) : 0), 100];
  for (let step = 0; step < 55; step++) {
    const middle = (low + high) / 2;
    if (priceOf({ ...policy, [name]: middle }, rate, years) < cost) low = middle;
    else high = middle;
  }
  return { ...policy, [name]: low };
}

function vm22(base, credited, market, isCharged, isAdjusted, cashShare, moneyness) {
  const [ours, theirs, power] = [100 * credited, 100 * market, isCharged ? 2 : 2.5];
  const factor =
    ours >= theirs ? -1.25 * (ours - theirs) ** power : ours < theirs - 0.5 ? 1.25 * (theirs - 0.5 - ours) ** power : 0;
  const rate = base + (isAdjusted ? 0 : (factor / 100) * Math.max(0, 1 - 5 * (1 - cashShare)));
  const scale = moneyness < 0.75 ? (0.75 / moneyness) ** 2 : moneyness > 1.25 ? (1.25 / moneyness) ** 2 : 1;
  return Math.min(0.9, Math.max(0.005, rate === 0 ? 0 : rate * scale));
}

/** Calls `book(output, month, amount)` for each flow and balance, and gives today's cash value. */
function walk(policy, { years: horizon, creditSpread = 0 }, { index, yields, shorts }, shifts, book) {
  const {
    design,
    years,
    premium,
    elapsed = 0,
    history = [1],
    budget,
    payoutRate,
    issueAge,
    incomeAge,
    mvaRate,
  } = policy;
  const { guaranteeRate = 0, rollUp = 0, surrenderCharge } = policy;
  const period = policy.reset ?? (/point-to|high|asian/.test(design) ? years : 1);
  const gap =
    design === "high-water" ? 12 / (policy.observations ?? 1) : /monthly|asian/.test(design) ? 1 : 12 * period;
  const fixings = design === "asian-end" ? policy.months : (12 * period) / gap;
  const levelAt = (month) => ((policy.index ?? 1) * index[month]) / index[0];
  const incomeYear = Math.max(1, incomeAge - issueAge);
  let [account, base, principal, inForce] = [
    premium * (policy.account ?? 1),
    policy.benefitBase ?? premium,
    premium,
    1,
  ];
  let guarantee = premium * (policy.guarantee ?? 0) * (1 + guaranteeRate) ** elapsed;
  let [terms, start, seen, fixedRate] = [policy, history[0], history.slice(1), policy.fixedRate];
  const exposure = () => (policy.compounding === "simple" ? principal : account);
  let notional = exposure();
  let year = Math.floor(elapsed) + 1;
  const cashValue = Math.max(guarantee, account * (1 - inYear(surrenderCharge, year)));
  book("account", 0, account);
  book("inForce", 0, 1);

  for (let month = Math.max(1, Math.round(12 * (year - elapsed))); ; month += 12, year++) {
    const pay = (output, amount) => book(output, month, amount);
    if (year % period === 0) {
      while (seen.length < fixings) seen.push(levelAt(month - gap * (fixings - seen.length - 1)));
      const credit = design === "fixed" ? (1 + fixedRate) ** period - 1 : creditOf(terms, start, seen);
      const amount = Math.max(-account, credit * exposure());
      pay("credits", inForce * amount);
      if (design !== "fixed") pay("optionPayoff", (policy.hedgeEfficiency ?? 1) * credit * notional);
      account += amount;
    }
    account *= 1 - (policy.fee ?? 0);
    const fee = payoutRate ? Math.min(account, (policy.riderFee ?? 0) * base) : 0;
    account -= fee;
    pay("fees", inForce * fee);
    pay("expenses", inForce * account * (policy.expense ?? 0));
    if (year <= incomeYear) base *= 1 + rollUp;
    if (policy.stepUp && account > base) base = account;
    guarantee *= (1 + guaranteeRate) ** Math.min(1, year - elapsed);
    pay("deaths", inForce * inYear(policy.mortality, year) * Math.max(account, guarantee));
    inForce *= 1 - inYear(policy.mortality, year);

    const hasIncome = payoutRate && issueAge + year >= incomeAge;
    const amount = hasIncome ? payoutRate * base : inYear(policy.withdrawal, year) * account;
    pay(hasIncome ? "income" : "withdrawals", inForce * amount);
    pay("claims", inForce * Math.max(0, amount - account));
    const left = Math.max(0, account - amount);
    if (!hasIncome && account > 0) base *= left / account;
    principal = account > 0 ? (principal * left) / account : 0;
    [account, guarantee] = [left, Math.max(0, guarantee - amount)];
    if (year === years || month + 12 > 12 * horizon) {
      pay("maturities", inForce * Math.max(account, guarantee));
      return cashValue;
    }

    const charge = inYear(surrenderCharge, year);
    const isAdjusted = charge > 0 && mvaRate !== undefined;
    let [adjustment, income] = [1, 0];
    for (let later = year + 1, alive = 1, rolled = base; later <= years; later++) {
      if (isAdjusted && inYear(surrenderCharge, later) > 0)
        adjustment *= (1 + mvaRate) / (1 + yields[month] + creditSpread);
      alive *= 1 - inYear(policy.mortality, later);
      if (later <= incomeYear) rolled *= 1 + rollUp;
      if (later >= incomeYear) income += (alive * payoutRate * rolled) / (1 + yields[0]) ** (later - year);
    }
    const value = Math.max(guarantee, account * (1 - charge) * adjustment);
    const spent = Math.max(0, budget + shifts[Math.floor(month / 12)]);
    let lapse = inYear(policy.lapse, year);
    if (policy.dynamicLapse === "vm22") {
      const market = Math.max(shorts[month], yields[month] + creditSpread);
      lapse = vm22(lapse, spent, market, charge > 0, isAdjusted, value / account, payoutRate ? income / account : 1);
    }
    if (account === 0) lapse = 0;
    pay("surrenders", inForce * lapse * value);
    inForce *= 1 - lapse;

    if (year % period === 0) {
      [start, seen, notional] = [levelAt(month), [], inForce * exposure()];
      const rate = continuous(shorts[month] + Math.min(1, (period - 0.25) / 4.75) * (yields[month] - shorts[month]));
      if (design === "fixed") fixedRate = budget ? spent : fixedRate;
      else {
        if (budget) terms = bought(policy, spent * period, rate, period);
        if (policy.renewalCap) terms = { ...policy, cap: inYear(policy.renewalCap, year + 1) };
        pay("optionCost", notional * priceOf(terms, rate, period));
      }
    }
    pay("account", inForce * account);
    pay("inForce", inForce);
  }
}

const BENEFITS = ["deaths", "surrenders", "withdrawals", "income", "maturities"];

/** A block under one scenario of monthly rows. Its hedge prices are right only for periods with one fixing. */
export function naiveProjection(policies, basis, scenario) {
  const { years, turnover = 0, creditSpread = 0, earnedRate = scenario.yields[0] + creditSpread } = basis;
  const shifts = [0];
  for (let year = 1; year <= years; year++) {
    shifts.push(shifts.at(-1) + turnover * (scenario.yields[12 * year] - scenario.yields[0] - shifts.at(-1)));
  }
  const [discounts, earned] = [[1], [1]];
  for (let month = 0; month < 12 * years; month++) {
    discounts.push(discounts[month] * Math.exp(-continuous(scenario.shorts[month]) / 12));
    earned.push(earned[month] / (1 + earnedRate + shifts[Math.floor(month / 12)]) ** (1 / 12));
  }
  const entries = [];
  function book(output, month, amount) {
    entries.push({ output, month, amount });
    if (BENEFITS.includes(output)) book("benefits", month, amount);
    if (["benefits", "expenses", "optionCost"].includes(output)) book("net", month, amount);
    if (output === "optionPayoff") book("net", month, -amount);
  }
  const cashValue = policies.reduce((total, policy) => total + walk(policy, basis, scenario, shifts, book), 0);
  const added = (wanted, weight) =>
    entries.reduce(
      (total, { output, month, amount }) => (output === wanted ? total + amount * weight(month) : total),
      0,
    );
  return {
    cashValue,
    byYear: (output) => shifts.map((_, year) => added(output, (month) => Number(Math.ceil(month / 12) === year))),
    present: (flow) => added(flow, (month) => discounts[month]),
    reserve: Math.max(
      cashValue,
      ...shifts.map((_, year) => added("net", (month) => (month <= 12 * year ? earned[month] : 0))),
    ),
  };
}
