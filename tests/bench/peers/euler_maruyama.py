"""Steps noisy paths with vectorised NumPy. Reads the problem as JSON, and prints the time and the
last mean and variance."""

import json
import sys
import time

import numpy as np

problem = json.load(sys.stdin)
replicates, step = problem["replicates"], problem["step"]
names = {"exp": np.exp, "log": np.log, "sqrt": np.sqrt, "maximum": np.maximum}
names.update(problem["parameters"])
# The whole step as one expression in x and dW, as a user would type it.
advance = eval(f"lambda x, dt, dW: {problem['inNumPy']}", names)

started = time.perf_counter()
generator = np.random.default_rng(1)
x = np.full(replicates, float(problem["parameters"]["x0"]))
for _ in range(problem["points"] - 1):
    for _ in range(round(problem["end"] / step / (problem["points"] - 1))):
        x = advance(x, step, np.sqrt(step) * generator.standard_normal(replicates))
    mean, variance = x.mean(), x.var()
milliseconds = 1000 * (time.perf_counter() - started)

json.dump({"milliseconds": milliseconds, "mean": mean, "variance": variance}, sys.stdout)
