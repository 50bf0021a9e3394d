// `../anniversaries.ts` names the schedule's numbers, the balances and the totals, and gives the rules. Offsets are
// literals, which alone go into the instruction: 8 bytes a place in the schedule, and 16 a balance or a total.
import { addProduct, constant } from "./layout";

const SCHEDULE_BYTES: usize = 18 * 8;
const BALANCES: usize = 6;
const TOTALS: usize = 13;

function term(schedule: usize, place: usize): f64 {
  return load<f64>(schedule + (place << 3));
}

function terms(schedule: usize, place: usize): v128 {
  return v128.load64_splat(schedule + (place << 3));
}

function rowAt(market: usize, row: usize, place: f64): usize {
  return market + <usize>(<i32>place) * row;
}

function creditAndPay(schedule: usize, own: usize, market: usize, total: usize, row: usize): void {
  const rates = rowAt(market, row, term(schedule, 0));
  const isSimple = term(schedule, 1) !== 0;
  const hasIncome = term(schedule, 10) !== 0;
  const zero = f64x2.splat(0);
  for (let at = rates, end = rates + row; at < end; at += 16, own += 16 * BALANCES, total += 16 * TOTALS) {
    let account = v128.load(own);
    let inForce = v128.load(own, 16);
    let base = v128.load(own, 32);
    const rate = v128.load(at);
    v128.store(
      total,
      addProduct(v128.load(total, 16), f64x2.mul(v128.load64_splat(schedule, 16), rate), v128.load(own, 80)),
      16,
    );
    // Once its income has emptied an account, there is nothing to credit or to charge.
    if (v128.any_true(f64x2.gt(account, zero))) {
      let credit = f64x2.mul(rate, account);
      if (isSimple) credit = f64x2.pmax(f64x2.mul(rate, v128.load(own, 64)), f64x2.neg(account));
      v128.store(total, addProduct(v128.load(total), inForce, credit));
      account = f64x2.mul(f64x2.add(account, credit), v128.load64_splat(schedule, 24));
      const fee = f64x2.pmin(account, f64x2.mul(v128.load64_splat(schedule, 32), base));
      account = f64x2.sub(account, fee);
      v128.store(total, addProduct(v128.load(total, 32), inForce, fee), 32);
      v128.store(
        total,
        addProduct(v128.load(total, 48), f64x2.mul(inForce, account), v128.load64_splat(schedule, 40)),
        48,
      );
    }
    base = f64x2.pmax(
      f64x2.mul(base, v128.load64_splat(schedule, 48)),
      f64x2.mul(v128.load64_splat(schedule, 56), account),
    );
    const guarantee = f64x2.mul(v128.load(own, 48), v128.load64_splat(schedule, 64));
    const deaths = f64x2.mul(inForce, v128.load64_splat(schedule, 72));
    v128.store(total, addProduct(v128.load(total, 64), deaths, f64x2.pmax(account, guarantee)), 64);
    inForce = f64x2.sub(inForce, deaths);
    let amount: v128;
    let taken: v128;
    if (hasIncome) {
      amount = f64x2.mul(v128.load64_splat(schedule, 80), base);
      taken = f64x2.pmin(account, amount);
      v128.store(total, addProduct(v128.load(total, 80), inForce, amount), 80);
      v128.store(total, addProduct(v128.load(total, 96), inForce, f64x2.sub(amount, taken)), 96);
    } else {
      const withdrawal = v128.load64_splat(schedule, 88);
      taken = amount = f64x2.mul(withdrawal, account);
      v128.store(total, addProduct(v128.load(total, 112), inForce, amount), 112);
      base = f64x2.sub(base, v128.and(f64x2.mul(base, withdrawal), f64x2.gt(account, zero)));
    }
    const left = f64x2.sub(account, taken);
    if (isSimple) {
      const principal = f64x2.mul(v128.load(own, 64), f64x2.div(left, account));
      v128.store(own, v128.and(principal, f64x2.gt(account, zero)), 64);
    }
    v128.store(own, left);
    v128.store(own, inForce, 16);
    v128.store(own, base, 32);
    v128.store(own, f64x2.pmax(f64x2.sub(guarantee, amount), zero), 48);
  }
}

/** Gives whether every lane's account is empty, with no hedge left on it. */
function lapseAndHedge(schedule: usize, own: usize, market: usize, total: usize, row: usize): bool {
  const hedged: usize = term(schedule, 1) !== 0 ? 64 : 0;
  const surrenderShare = terms(schedule, 12);
  const adjustments = rowAt(market, row, term(schedule, 13));
  const isDynamic = term(schedule, 15) >= 0;
  const pressures = rowAt(market, row, term(schedule, 15));
  const hasRider = term(schedule, 16) >= 0;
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
  let isEmpty = isRenewed;
  for (let at: usize = 0; at < row; at += 16, own += 16 * BALANCES, total += 16 * TOTALS) {
    const account = v128.load(own);
    const isFunded = f64x2.gt(account, zero);
    let inForce = v128.load(own, 16);
    if (v128.any_true(isFunded)) {
      isEmpty = false;
      const adjusted = f64x2.mul(f64x2.mul(account, surrenderShare), v128.load(adjustments + at));
      const cashValue = f64x2.pmax(adjusted, v128.load(own, 48));
      let share = v128.load64_splat(schedule, 112);
      if (isDynamic) {
        const freedom = f64x2.pmax(f64x2.sub(f64x2.mul(five, f64x2.div(cashValue, account)), four), zero);
        share = addProduct(share, v128.load(pressures + at), freedom);
        if (hasRider) {
          const value = f64x2.pmax(f64x2.mul(v128.load64_splat(schedule, 128), v128.load(own, 32)), tiny);
          const held = f64x2.pmin(f64x2.pmax(value, f64x2.mul(outOfTheMoney, account)), f64x2.mul(inTheMoney, account));
          const moneyness = f64x2.div(held, value);
          share = f64x2.mul(share, f64x2.mul(moneyness, moneyness));
        }
        share = f64x2.pmin(f64x2.pmax(share, least), most);
      }
      const lapses = v128.and(f64x2.mul(inForce, share), isFunded);
      v128.store(total, addProduct(v128.load(total, 144), lapses, cashValue), 144);
      inForce = f64x2.sub(inForce, lapses);
      v128.store(total, addProduct(v128.load(total, 176), inForce, account), 176);
      v128.store(own, inForce, 16);
    }
    if (isRenewed) {
      const notional = f64x2.mul(inForce, v128.load(own + hedged));
      v128.store(own, notional, 80);
      v128.store(total, addProduct(v128.load(total, 160), notional, v128.load(costs + at)), 160);
    }
    v128.store(total, f64x2.add(v128.load(total, 192), inForce), 192);
  }
  return isEmpty;
}

/** What the two above come to on empty accounts, digit for digit. */
function payClaims(schedule: usize, own: usize, total: usize, row: usize): void {
  const baseGrowth = terms(schedule, 6);
  const guaranteeGrowth = terms(schedule, 8);
  const mortality = terms(schedule, 9);
  const payoutRate = terms(schedule, 10);
  const zero = f64x2.splat(0);
  for (const end = own + BALANCES * row; own < end; own += 16 * BALANCES, total += 16 * TOTALS) {
    const base = f64x2.mul(v128.load(own, 32), baseGrowth);
    const guarantee = f64x2.mul(v128.load(own, 48), guaranteeGrowth);
    const deaths = f64x2.mul(v128.load(own, 16), mortality);
    const inForce = f64x2.sub(v128.load(own, 16), deaths);
    const amount = f64x2.mul(payoutRate, base);
    v128.store(total, addProduct(v128.load(total, 64), deaths, guarantee), 64);
    v128.store(total, addProduct(v128.load(total, 80), inForce, amount), 80);
    v128.store(total, addProduct(v128.load(total, 96), inForce, amount), 96);
    v128.store(total, f64x2.add(v128.load(total, 192), inForce), 192);
    v128.store(own, inForce, 16);
    v128.store(own, base, 32);
    v128.store(own, f64x2.pmax(f64x2.sub(guarantee, amount), zero), 48);
  }
}

export function anniversaries(
  schedule: usize,
  today: usize,
  balances: usize,
  market: usize,
  totals: usize,
  lanes: usize,
  count: i32,
): void {
  const row = lanes << 3;
  const end = balances + BALANCES * row;
  for (let balance: usize = 0; balance < BALANCES; balance++) {
    const amount = terms(today, balance);
    for (let own = balances + 16 * balance; own < end; own += 16 * BALANCES) v128.store(own, amount);
  }
  for (let isEmpty = false; count > 1; count--, schedule += SCHEDULE_BYTES, totals += TOTALS * row) {
    if (isEmpty) payClaims(schedule, balances, totals, row);
    else {
      creditAndPay(schedule, balances, market, totals, row);
      isEmpty = lapseAndHedge(schedule, balances, market, totals, row);
    }
  }
  creditAndPay(schedule, balances, market, totals, row);
  for (let own = balances; own < end; own += 16 * BALANCES, totals += 16 * TOTALS) {
    const benefit = f64x2.pmax(v128.load(own), v128.load(own, 48));
    v128.store(totals, addProduct(v128.load(totals, 128), v128.load(own, 16), benefit), 128);
  }
}
