"""Prices the other contracts of the benchmark with QuantLib, at each strike given. Prints JSON.

Fixings are one day apart, with the rates and volatilities scaled so that their span acts as one year.
"""
import json
import sys
import time

import QuantLib as ql

strikes = json.loads(sys.argv[1])
today = ql.Date(2, 1, 2023)
ql.Settings.instance().evaluationDate = today
count = ql.Actual365Fixed()


def process(days, spot, dividend, vol):
    speed = 365 / days
    curve = lambda rate: ql.YieldTermStructureHandle(ql.FlatForward(today, rate * speed, count))
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), vol * speed**0.5, count))
    return ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(spot)), curve(dividend), curve(0.05), surface)


def call(strike):
    return ql.PlainVanillaPayoff(ql.Option.Call, strike)


def expiry(days):
    return ql.EuropeanExercise(today + days)


def asian(days):
    dates = [today + day for day in range(1, days + 1)]
    return lambda strike: ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0.0, 0, dates, call(strike), expiry(days))


def basket(strike):
    return ql.BasketOption(ql.AverageBasketPayoff(call(strike), 5), expiry(365))


def spread(strike):
    return ql.BasketOption(ql.SpreadBasketPayoff(call(strike - 96)), expiry(365))


def barrier(strike):
    return ql.BarrierOption(ql.Barrier.DownOut, 90, 0, call(strike), expiry(52))


def american(strike):
    return ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, strike), ql.AmericanExercise(today, today + 365))


def run(option_at, engine):
    prices, times = [], []
    for strike in strikes:
        option = option_at(strike)
        option.setPricingEngine(engine)
        started = time.perf_counter()
        prices.append(option.NPV())
        times.append(1000 * (time.perf_counter() - started))
    return {"prices": prices, "milliseconds": min(times)}


sobol = {"traits": "lowdiscrepancy", "brownianBridge": True, "seed": 1}
assets = ql.StochasticProcessArray(
    [process(365, 100, 0.02, vol) for vol in [0.25, 0.2, 0.4, 0.3, 0.2]],
    [[1 if row == column else 0.3 for column in range(5)] for row in range(5)],
)
pair = [process(365, 100, 0.02, 0.2), process(365, 96, 0.02, 0.3)]
# Kirk's engine takes forwards, as the prices of assets whose yield is the rate.
futures = [
    ql.BlackProcess(ql.QuoteHandle(ql.SimpleQuote(each.x0() * 2.718281828459045**0.03)), each.riskFreeRate(), each.blackVolatility())
    for each in pair
]
weekly = process(52, 100, 0, 0.2)
yearly = process(365, 100, 0, 0.2)

print(json.dumps({
    "daily": run(asian(252), ql.MCDiscreteArithmeticAPEngine(process(252, 100, 0, 0.2), controlVariate=True, requiredSamples=2**16 - 1, **sobol)),
    "basket": run(basket, ql.MCEuropeanBasketEngine(assets, "lowdiscrepancy", timeSteps=1, requiredSamples=2**20 - 1, seed=1)),
    "barrier": run(barrier, ql.MCBarrierEngine(process(52, 100, 0.02, 0.25), timeSteps=52, isBiased=True, requiredSamples=2**18 - 1, **sobol)),
    **{f"american{size}": run(american, ql.FdBlackScholesVanillaEngine(yearly, size, size)) for size in [100, 400, 3200]},
    "americanBoundary": run(american, ql.QdFpAmericanEngine(yearly, ql.QdFpAmericanEngine.accurateScheme())),
    "kirk": run(spread, ql.KirkEngine(*futures, 0.5)),
    "spreadGrid": run(spread, ql.Fd2dBlackScholesVanillaEngine(*pair, 0.5, 100, 100, 50)),
    "moments": run(asian(52), ql.TurnbullWakemanAsianEngine(weekly)),
    "asianGrid": run(asian(52), ql.FdBlackScholesAsianEngine(weekly, 104, 200, 100)),
}))
