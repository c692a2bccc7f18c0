/** Under each heading, an example and the phrase that explains it. The tests run the examples. */
export const EQUATIONS = {
  "help.statements": {
    "N' = r*N": "help.rate",
    "dN/dt = r*N*(1 - N/K)": "help.rate-too",
    "x' = a*x - b*x*y\ny' = c*x*y - d*y": "help.system",
    "N' = r*N*(1 - N(t - tau)/K)": "help.delay",
    "N' = -N(t - 1)\nhistory N = 1 + t": "help.history",
    "dN = r*N*dt + sigma*N*dW": "help.noise",
    "N[t+1] = N*exp(r*(1 - N/K))": "help.difference",
    "N[t+1] = poisson(m*N)": "help.draw",
    "N' = r*N\nN(0) = K/10": "help.start",
    "f(x) = x/(h + x)\nN' = r*N - f(N)": "help.own-function",
    "g = r*(1 - N/K)\nN' = g*N": "help.helper",
    "y = A + B": "help.formula",
    "N' = r*N  # Malthus": "help.comment",
  },
  "help.expressions": {
    "y = (a + b - 2*c/d)^2": "help.operators",
    "y = exp(-a*t) + log(b) + sqrt(c)": "help.functions",
    "N' = r*N - if(t > 5, h, 0)": "help.condition",
    "N' = r*N - h*(t > 5 and N > 2)": "help.logic",
    "\\dot{N} = rN(1 - N/K)": "help.latex",
    "N' = 2N − 0.5·N²": "help.pasted",
  },
};
