// Stability
{"depends-on-time", "This model depends on t, so it has no equilibria whose stability could be judged. Replace t by a parameter, or ask for one solution."},
{"limit.past-steps", "stability can follow at most {limit} present and past values of a difference equation. Shorten the lag."},
{"negative-lag.constant", "the lag of {term} is {lag}. A lag cannot be negative."},
{"no-rate", "A plain formula has no equilibria. Stability needs a rate, such as N' = r*N."},
{"delay-search-ended", "For the equilibrium at {state}, delays were searched only up to {delay}. It may oscillate or lose its stability at a longer one."},
{"equilibria-incomplete", "There are too many possible equilibria to be sure of finding them all. Narrow the range."},
{"equilibria-not-isolated", "The equilibria fill a whole line or region. Only two of its points are listed."},
{"not-differentiable", "The rates have no slope at the equilibrium {state}, so its stability cannot be judged from its roots."},
{"rate-jumps", "The rate changes sign by a jump at {name} = {value}. That is no equilibrium, although solutions may come to rest there."},
{"roots-incomplete", "Some characteristic roots of the equilibrium at {state} may be missing from the list."},

// Fuzzy numbers
{"inner-outside-outer", "{path} must lie inside the outer fuzzy number, but its cut at level {level} reaches {reach}, past {limit}."},
