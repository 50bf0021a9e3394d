"""The rules of a projection in vectorised NumPy, for a block in force with a budget, a rider and every other feature.

It is given its scenarios, and tables of hedge prices and budgeted terms, and is not timed for them. Prints JSON.
"""
import json
import sys
import time
from collections import defaultdict

import numpy as np

folder = sys.argv[1]
with open(f"{folder}/job.json") as file:
    job = json.load(file)
basis, grid = job["basis"], job["grid"]
YEARS, SPREAD = basis["years"], basis["creditSpread"]
paths = np.fromfile(f"{folder}/paths.bin").reshape(-1, job["scenarios"], 12 * YEARS + 1).transpose(0, 2, 1).copy()
index, discounts, yields, shorts, *rates = paths
tables = np.fromfile(f"{folder}/tables.bin").reshape(-1, 2, grid["rates"], grid["budgets"])
OUTPUTS = "credits optionPayoff fees expenses deaths income claims withdrawals maturities surrenders optionCost account inForce"


def read_table(table, rate, budget):
    """The cost, and the inverse of the term bought, which stays finite where a budget buys no cap."""
    x, y = (rate - grid["leastRate"]) / grid["rateStep"], budget / grid["budgetStep"]
    i, j = x.astype(int), y.astype(int)
    x, y = x - i, y - j
    return (1 - x) * ((1 - y) * table[:, i, j] + y * table[:, i, j + 1]) + x * ((1 - y) * table[:, i + 1, j] + y * table[:, i + 1, j + 1])


def credit_of(policy, levels, cap, participation):
    """`levels` has the period's start, then a row for each fixing."""
    design, buffer = policy["design"], policy.get("buffer", 0)
    if design == "monthly-sum":
        return np.maximum(0, np.minimum(cap, levels[1:] / levels[:-1] - 1).sum(0))
    growth = (levels.max(0) if design == "high-water" else levels[1:].mean(0)) / levels[0] - 1
    gain = cap if design == "trigger" else np.minimum(cap, participation * growth)
    return np.where(growth >= 0, gain, np.where(growth >= -buffer, -growth, growth + buffer) if buffer else 0)


def project_cohort(policies, month, first_reset, shifts, book):
    """Arrays have a row a policy and a column a scenario."""
    first = policies[0]
    design, period, is_fixed = first["design"], first.get("reset", 1), first["design"] == "fixed"
    count = {"monthly-average": 12, "monthly-sum": 12, "asian-end": 12, "high-water": period}.get(design, 1)
    back = np.arange(count - 1, -1, -1) * (12 if design == "high-water" else 1)
    column = lambda name: np.array([[policy[name]] for policy in policies], float)
    issued = column("elapsed").astype(int)
    policy_years = issued + 1 + np.arange(first["years"])
    by_year = lambda name: np.take_along_axis(np.array([p[name] + [0] * (2 * p["years"] - len(p[name])) for p in policies]), policy_years - 1, 1)
    mortality, lapse, charges = by_year("mortality"), by_year("lapse"), by_year("surrenderCharge")
    later_charges = (charges > 0).sum(1, keepdims=True) - (charges > 0).cumsum(1)
    income_year = column("incomeAge") - column("issueAge")
    growths = np.where(policy_years <= income_year, 1 + column("rollUp"), 1)
    payouts = np.where((policy_years >= income_year) & (policy_years <= column("years")), column("payoutRate"), 0)
    withdrawals = np.where(payouts > 0, 0, column("withdrawal"))
    income_values = np.zeros_like(payouts)
    for year in range(first["years"] - 1, 0, -1):
        income_values[:, year - 1] = (1 - mortality[:, year]) * growths[:, year] * (payouts[:, year] + income_values[:, year]) / (1 + job["tenYearYield"])
    fee, rider_fee, expense, efficiency, mva_rate = map(column, ["fee", "riderFee", "expense", "hedgeEfficiency", "mvaRate"])
    guarantee_growth = 1 + column("guaranteeRate")
    in_force = np.ones((len(policies), index.shape[1]))
    notional = account = in_force * column("premium") * column("account")
    base, guarantee = column("benefitBase"), column("premium") * column("guarantee") * guarantee_growth**issued
    total = lambda left, right: np.einsum("ij,ij->j", left, right)

    def first_credit(policy):
        seen = np.array(policy["history"])[:, None] * np.ones(index.shape[1])
        to_come = policy["index"] * index[month + 12 * first_reset - back[len(seen) - 1 :]]
        return credit_of(policy, np.vstack([seen, to_come]), policy.get("cap", np.inf), policy.get("participation", 1))

    credit = first["fixedRate"] if is_fixed else np.array([first_credit(policy) for policy in policies])
    for year in range(YEARS):
        now, at = month + 12 * year, slice(year, year + 1)
        is_reset = year >= first_reset and (year - first_reset) % period == 0
        if is_reset:
            amount = account * credit
            book("credits", now, total(in_force, amount))
            if not is_fixed:
                book("optionPayoff", now, efficiency[:, 0] @ (notional * credit))
            account = account + amount
        account = account * (1 - fee)
        amount = np.minimum(account, rider_fee * base)
        account -= amount
        book("fees", now, total(in_force, amount))
        book("expenses", now, expense[:, 0] @ (in_force * account))
        base = np.maximum(base * growths[:, at], account)
        guarantee = guarantee * guarantee_growth
        deaths = in_force * mortality[:, at]
        book("deaths", now, total(deaths, np.maximum(account, guarantee)))
        in_force -= deaths
        amount = payouts[:, at] * base
        book("income", now, total(in_force, amount))
        book("claims", now, total(in_force, np.maximum(0, amount - account)))
        if withdrawals[:, year].any():
            withdrawn = withdrawals[:, at] * account
            book("withdrawals", now, total(in_force, withdrawn))
            base *= 1 - withdrawals[:, at] * (account > 0)
            amount += withdrawn
        account, guarantee = np.maximum(0, account - amount), np.maximum(0, guarantee - amount)
        if year == YEARS - 1:
            return book("maturities", now, total(in_force, np.maximum(account, guarantee)))

        budget = np.maximum(0, first["budget"] + shifts[now // 12])
        lead = 100 * (np.maximum(shorts[now], yields[now] + SPREAD) - budget)
        gap = np.where(lead <= 0, lead, np.maximum(0, lead - 0.5))
        pressure, value = 0.0125 * np.sign(gap) * np.abs(gap) ** 2.5, account
        if charges[:, year].any():
            value = account * (1 - charges[:, at]) * ((1 + mva_rate) / (1 + yields[now] + SPREAD)) ** later_charges[:, at]
            pressure = pressure * (charges[:, at] == 0)
        value = np.maximum(value, guarantee)
        held = np.maximum(account, 1e-100)
        moneyness = income_values[:, at] * base / held
        rate = (lapse[:, at] + pressure * np.maximum(0, 5 * value / held - 4)) * (np.clip(moneyness, 0.75, 1.25) / moneyness) ** 2
        lapses = in_force * np.clip(rate, 0.005, 0.9) * (account > 0)
        book("surrenders", now, total(lapses, value))
        in_force -= lapses
        balance = in_force * account
        book("account", now, balance.sum(0))
        book("inForce", now, in_force.sum(0))
        if is_reset and is_fixed:
            credit = budget
        elif is_reset:
            notional = balance
            cost, inverse = read_table(tables[first["strategy"]], rates[period - 1][now], budget)
            book("optionCost", now, notional.sum(0) * cost)
            if year + period < YEARS:
                term = 1 / np.maximum(inverse, 1e-9)
                levels = index[np.append(now, now + 12 * period - back)]
                credit = credit_of(first, levels, *((term, 1) if "cap" in first else (np.inf, term)))


def project():
    shifts = np.zeros((YEARS + 1, index.shape[1]))
    for year in range(1, YEARS + 1):
        shifts[year] = shifts[year - 1] + basis["turnover"] * (yields[12 * year] - yields[0] - shifts[year - 1])
    cohorts = defaultdict(list)
    for policy in job["policies"]:
        issued, period = int(policy["elapsed"]), policy.get("reset", 1)
        month = max(1, round(12 * (issued + 1 - policy["elapsed"])))
        cohorts[month, period - 1 - issued % period, policy["strategy"], policy["budget"]].append(policy)
    monthly = {output: np.zeros_like(index) for output in OUTPUTS.split()}

    def book(output, month, amounts):
        monthly[output][month] += amounts

    for (month, first_reset, *_), policies in cohorts.items():
        project_cohort(policies, month, first_reset, shifts, book)
    return {output: (flows * discounts).sum(0).tolist() for output, flows in monthly.items() if output not in ("account", "inForce")}


started = time.process_time()
presents = project()
print(json.dumps({"seconds": time.process_time() - started, "presents": presents}))
