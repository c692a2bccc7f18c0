// Warnings about random inputs and samples
{"event-horizon", "Some solutions were still changing at t = {t}, where the search for the event ended. The exact law counts them as never having it."},
{"exact-incomplete", "An exact moment is missing at t = {t}: for some inputs the solution fails, or the moment is infinite, or it varies too quickly to integrate. Monte Carlo may also be unreliable there."},
{"failed-replicates", "{failed} of {replicates} replicates failed: they escaped to infinity, became undefined or had a negative lag. At each time the figures describe only those that remain."},
{"heavy-tail", "From about t = {t}, the mean or the variance is decided by draws too rare for this sample. The simulated mean may be far off, whatever its standard error says. The median and the band are still reliable."},
{"simulation-disagrees", "At t = {t} the exact law and the simulation differ by more than chance can explain. The exact law may have missed a narrow range of the input, so trust the simulation."},
{"switches-unresolved.input", "The model switches at too many values of the random input for the exact law to follow them all. Compare it with the simulation."},
{"truncated", "{name} cannot be negative, so its law was cut at 0. That removed {percent}% of it and raised its mean."},
