"""Measures what a call from Python costs on this machine. The argument is the path of fairflow.jar."""
import sys
import time
import timeit

import numpy as np

from evaluate_in_process import SCENARIO, Evaluator, start

began = time.perf_counter()
start(sys.argv[1])
evaluator = Evaluator(SCENARIO)
print(f"starting Java and reading the scenario: {time.perf_counter() - began:.2f} s")
for points, calls in (100_000, 1), (100, 200), (1, 2_000):
    loads = np.outer(np.linspace(0.9, 1.1, points), evaluator.loads)
    seconds = min(timeit.repeat(lambda: evaluator.throughputs(loads), number=calls, repeat=20)) / calls
    print(f"{points:>7} points: {seconds * 1e6:9.1f} microseconds a call, {seconds * 1e6 / points:6.2f} a point")
