"""Fits QuantLib's Heston model, or its Andreasen-Huge interpolation, to quotes of implied volatility. Prints JSON.

The quotes are on a forward of 1, with tenors of whole days. The time is the least of seven runs, and leaves out the
reading of the errors.
"""
import json
import math
import sys
import time

import QuantLib as ql

model, quotes = sys.argv[1], json.loads(sys.argv[2])
today = ql.Date(2, 1, 2023)
ql.Settings.instance().evaluationDate = today
zero = ql.YieldTermStructureHandle(ql.FlatForward(today, 0, ql.Actual365Fixed()))
spot = ql.QuoteHandle(ql.SimpleQuote(1))
terms = [(round(365 * quote["tenor"]), math.exp(quote["logMoneyness"]), quote["vol"]) for quote in quotes]


def heston():
    fitted = ql.HestonModel(ql.HestonProcess(zero, zero, spot, 0.1, 1, 0.1, 0.5, -0.5))
    engine = ql.AnalyticHestonEngine(fitted, 64)
    helpers = []
    for days, strike, vol in terms:
        quote = ql.QuoteHandle(ql.SimpleQuote(vol))
        error = ql.BlackCalibrationHelper.ImpliedVolError
        helpers.append(ql.HestonModelHelper(ql.Period(days, ql.Days), ql.NullCalendar(), 1, strike, quote, zero, zero, error))
        helpers[-1].setPricingEngine(engine)
    fitted.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
    return lambda: [helper.calibrationError() for helper in helpers]


def smile():
    options = ql.CalibrationSet()
    for days, strike, vol in terms:
        payoff = ql.PlainVanillaPayoff(ql.Option.Put if strike < 1 else ql.Option.Call, strike)
        options.push_back((ql.VanillaOption(payoff, ql.EuropeanExercise(today + days)), ql.SimpleQuote(vol)))
    fitted = ql.AndreasenHugeVolatilityInterpl(options, spot, zero, zero)
    fitted.calibrationError()
    surface = ql.AndreasenHugeVolatilityAdapter(fitted)
    return lambda: [surface.blackVol(today + days, strike, True) - vol for days, strike, vol in terms]


seconds = []
for run in range(7):
    started = time.perf_counter()
    errors = {"heston": heston, "smile": smile}[model]()
    seconds.append(time.perf_counter() - started)
rms = math.sqrt(sum(error * error for error in errors()) / len(terms))
print(json.dumps({"rms": rms, "milliseconds": 1000 * min(seconds)}))
