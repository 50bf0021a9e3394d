"""Times a QuantLib engine to a target error, by doubling its paths."""
import json
import time

import QuantLib as ql


def print_time_to_error(powers, target, cases):
    """Stops at the first of 2**power paths that is within the target, or at the last. Prints JSON.

    `cases(samples)` yields each option, with its engine set, and its true value.
    """
    for power in powers:
        squares, times = [], []
        for option, reference in cases(2**power - 1):
            started = time.perf_counter()
            squares.append((option.NPV() - reference) ** 2)
            times.append(1000 * (time.perf_counter() - started))
        error = (sum(squares) / len(squares)) ** 0.5
        if error <= target:
            break
    print(json.dumps({"version": ql.__version__, "paths": 2**power, "error": error, "milliseconds": min(times)}))
