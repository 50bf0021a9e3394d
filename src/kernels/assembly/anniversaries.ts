// `../anniversaries.ts` names the schedule's numbers and the rows. Each stage has its own loop, to stay in registers.
import { addProduct, constant } from "./layout";

function term(schedule: usize, place: usize): f64 {
  return load<f64>(schedule + (place << 3));
}

function terms(schedule: usize, place: usize): v128 {
  return v128.load64_splat(schedule + (place << 3));
}

function rowAt(market: usize, row: usize, place: f64): usize {
  return market + <usize>(<i32>place) * row;
}

function addTo(total: usize, amount: v128): void {
  v128.store(total, f64x2.add(v128.load(total), amount));
}

function creditAndCharge(schedule: usize, balances: usize, market: usize, totals: usize, row: usize): void {
  const rates = rowAt(market, row, term(schedule, 0));
  const isSimple = term(schedule, 1) != 0;
  const hedgeEfficiency = terms(schedule, 2);
  const kept = terms(schedule, 3);
  const riderFee = terms(schedule, 4);
  const expense = terms(schedule, 5);
  for (let at: usize = 0; at < row; at += 16) {
    const own = balances + at;
    const total = totals + at;
    let account = v128.load(own);
    const inForce = v128.load(own + row);
    const rate = v128.load(rates + at);
    let credit = f64x2.mul(rate, account);
    if (isSimple) credit = f64x2.pmax(f64x2.mul(rate, v128.load(own + 4 * row)), f64x2.neg(account));
    addTo(total, f64x2.mul(inForce, credit));
    addTo(total + row, f64x2.mul(f64x2.mul(hedgeEfficiency, rate), v128.load(own + 5 * row)));
    account = f64x2.mul(f64x2.add(account, credit), kept);
    const fee = f64x2.pmin(account, f64x2.mul(riderFee, v128.load(own + 2 * row)));
    account = f64x2.sub(account, fee);
    addTo(total + 2 * row, f64x2.mul(inForce, fee));
    addTo(total + 3 * row, f64x2.mul(f64x2.mul(inForce, account), expense));
    v128.store(own, account);
  }
}

function payDeathsAndIncome(schedule: usize, balances: usize, totals: usize, row: usize): void {
  const isSimple = term(schedule, 1) != 0;
  const baseGrowth = terms(schedule, 6);
  const stepUp = terms(schedule, 7);
  const guaranteeGrowth = terms(schedule, 8);
  const mortality = terms(schedule, 9);
  const hasIncome = term(schedule, 10) != 0;
  const share = terms(schedule, hasIncome ? 10 : 11);
  const zero = f64x2.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    const own = balances + at;
    const total = totals + at;
    const account = v128.load(own);
    let inForce = v128.load(own + row);
    let base = f64x2.pmax(f64x2.mul(v128.load(own + 2 * row), baseGrowth), f64x2.mul(stepUp, account));
    const guarantee = f64x2.mul(v128.load(own + 3 * row), guaranteeGrowth);
    const deaths = f64x2.mul(inForce, mortality);
    addTo(total + 4 * row, f64x2.mul(deaths, f64x2.pmax(account, guarantee)));
    inForce = f64x2.sub(inForce, deaths);
    let amount = f64x2.mul(share, account);
    let taken = amount;
    if (hasIncome) {
      amount = f64x2.mul(share, base);
      taken = f64x2.pmin(account, amount);
      addTo(total + 5 * row, f64x2.mul(inForce, amount));
      addTo(total + 6 * row, f64x2.mul(inForce, f64x2.sub(amount, taken)));
    } else {
      addTo(total + 7 * row, f64x2.mul(inForce, amount));
      base = f64x2.sub(base, v128.and(f64x2.mul(base, share), f64x2.gt(account, zero)));
    }
    const left = f64x2.sub(account, taken);
    if (isSimple) {
      const principal = f64x2.mul(v128.load(own + 4 * row), f64x2.div(left, account));
      v128.store(own + 4 * row, v128.and(principal, f64x2.gt(account, zero)));
    }
    v128.store(own, left);
    v128.store(own + row, inForce);
    v128.store(own + 2 * row, base);
    v128.store(own + 3 * row, f64x2.pmax(f64x2.sub(guarantee, amount), zero));
  }
}

function lapseAndHedge(schedule: usize, balances: usize, market: usize, totals: usize, row: usize): void {
  const hedged = term(schedule, 1) != 0 ? 4 * row : 0;
  const surrenderShare = terms(schedule, 12);
  const adjustments = rowAt(market, row, term(schedule, 13));
  const lapse = terms(schedule, 14);
  const isDynamic = term(schedule, 15) >= 0;
  const pressures = rowAt(market, row, term(schedule, 15));
  const hasRider = term(schedule, 16) >= 0;
  const incomeValue = terms(schedule, 16);
  const isRenewed = term(schedule, 17) >= 0;
  const costs = rowAt(market, row, term(schedule, 17));
  const zero = f64x2.splat(0);
  const four = constant(4);
  const five = constant(5);
  const tiny = constant(1e-100);
  const outOfTheMoney = constant(0.75);
  const inTheMoney = constant(1.25);
  const least = constant(0.005);
  const most = constant(0.9);
  for (let at: usize = 0; at < row; at += 16) {
    const own = balances + at;
    const total = totals + at;
    const account = v128.load(own);
    let inForce = v128.load(own + row);
    const adjusted = f64x2.mul(f64x2.mul(account, surrenderShare), v128.load(adjustments + at));
    const cashValue = f64x2.pmax(adjusted, v128.load(own + 3 * row));
    let share = lapse;
    if (isDynamic) {
      const freedom = f64x2.pmax(f64x2.sub(f64x2.mul(five, f64x2.div(cashValue, account)), four), zero);
      share = addProduct(share, v128.load(pressures + at), freedom);
      if (hasRider) {
        const value = f64x2.pmax(f64x2.mul(incomeValue, v128.load(own + 2 * row)), tiny);
        const held = f64x2.pmin(f64x2.pmax(value, f64x2.mul(outOfTheMoney, account)), f64x2.mul(inTheMoney, account));
        const moneyness = f64x2.div(held, value);
        share = f64x2.mul(share, f64x2.mul(moneyness, moneyness));
      }
      share = f64x2.pmin(f64x2.pmax(share, least), most);
    }
    const lapses = v128.and(f64x2.mul(inForce, share), f64x2.gt(account, zero));
    addTo(total + 9 * row, f64x2.mul(lapses, cashValue));
    inForce = f64x2.sub(inForce, lapses);
    if (isRenewed) {
      const notional = f64x2.mul(inForce, v128.load(own + hedged));
      v128.store(own + 5 * row, notional);
      addTo(total + 10 * row, f64x2.mul(notional, v128.load(costs + at)));
    }
    addTo(total + 11 * row, f64x2.mul(inForce, account));
    addTo(total + 12 * row, inForce);
    v128.store(own + row, inForce);
  }
}

export function anniversaries(
  schedule: usize,
  balances: usize,
  market: usize,
  totals: usize,
  lanes: usize,
  count: i32,
): void {
  const row = lanes << 3;
  for (; ; schedule += 18 * 8, totals += 13 * row) {
    creditAndCharge(schedule, balances, market, totals, row);
    payDeathsAndIncome(schedule, balances, totals, row);
    if (--count == 0) break;
    lapseAndHedge(schedule, balances, market, totals, row);
  }
  for (let at: usize = 0; at < row; at += 16) {
    const own = balances + at;
    addTo(totals + 8 * row + at, f64x2.mul(v128.load(own + row), f64x2.pmax(v128.load(own), v128.load(own + 3 * row))));
  }
}
