"""Times QuantLib's Sobol' engine, with bridge and control variate, on the weekly Asian. Prints JSON.

It doubles the paths until the error is within the target or the most paths are reached. The engine is deterministic
but for the seed of its later direction numbers, so the error is the root mean square over a few seeds.
"""
import sys

import QuantLib as ql

from doubling import print_time_to_error

reference, target = float(sys.argv[1]), float(sys.argv[2])
SEEDS = [1, 2, 3]

today = ql.Date(2, 1, 2023)
ql.Settings.instance().evaluationDate = today
year = ql.Actual364()  # 52 weeks are exactly one year
process = ql.BlackScholesProcess(
    ql.QuoteHandle(ql.SimpleQuote(100)),
    ql.YieldTermStructureHandle(ql.FlatForward(today, 0.05, year)),
    ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), 0.2, year)),
)
dates = [today + 7 * week for week in range(1, 53)]
option = ql.DiscreteAveragingAsianOption(
    ql.Average.Arithmetic, 0.0, 0, dates, ql.PlainVanillaPayoff(ql.Option.Call, 100), ql.EuropeanExercise(dates[-1])
)


def cases(samples):
    for seed in SEEDS:
        option.setPricingEngine(
            ql.MCDiscreteArithmeticAPEngine(
                process, "lowdiscrepancy", brownianBridge=True, controlVariate=True, requiredSamples=samples, seed=seed
            )
        )
        yield option, reference


print_time_to_error(range(14, 21), target, cases)
