"""Times QuantLib's Sobol' engine, with its geometric control, on the monthly Asian under Heston's model. Prints JSON.

It doubles the paths until the error is within the target or the most paths are reached. Its points are not randomized, so
the error is the root mean square over a few strikes. It includes the bias of the time steps.
"""
import json
import sys

import QuantLib as ql

from doubling import print_time_to_error

heston, references, target = json.loads(sys.argv[1]), json.loads(sys.argv[2]), float(sys.argv[3])
STEPS = 24

today = ql.Date(15, 1, 2023)
ql.Settings.instance().evaluationDate = today
year = ql.Thirty360(ql.Thirty360.BondBasis)  # every month is exactly a twelfth
flat = lambda rate: ql.YieldTermStructureHandle(ql.FlatForward(today, rate, year))
process = ql.HestonProcess(flat(0.04), flat(0.015), ql.QuoteHandle(ql.SimpleQuote(100)), *heston.values())
dates = [today + ql.Period(month, ql.Months) for month in range(1, 13)]


def cases(samples):
    for strike, reference in references:
        payoff = ql.PlainVanillaPayoff(ql.Option.Call, strike)
        option = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0.0, 0, dates, payoff, ql.EuropeanExercise(dates[-1]))
        option.setPricingEngine(
            ql.MCDiscreteArithmeticAPHestonEngine(
                process, "lowdiscrepancy", requiredSamples=samples, seed=1, timeSteps=STEPS, controlVariate=True
            )
        )
        yield option, reference


print_time_to_error(range(10, 19), target, cases)
