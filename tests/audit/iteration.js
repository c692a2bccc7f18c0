// Difference equations stepped through in JavaScript, as a route that shares nothing with poplab's.

/** `N[t-2]` is two places back in the list of N's values, and a value before the start is the first. */
function compile({ lines, values, variables }) {
  const read = (_, name, lag = 0) => `(paths.${name}.at(${-1 - lag}) ?? paths.${name}[0])`;
  const mention = new RegExp(`\\b(${variables.join("|")})\\b(?:\\[t-(\\d+)\\])?`, "g");
  const sides = lines.map((line) => line.split(" = ")[1].replace(mention, read));
  const names = ["exp", ...Object.keys(values)];
  const next = new Function(...names, "paths", "{ poisson, lognormal }", `return [${sides}]`);
  return next.bind(null, Math.exp, ...Object.values(values));
}

function drawsFrom(chance) {
  const exponential = () => -Math.log(1 - chance.share());
  return {
    /** The arrivals of a Poisson process. */
    poisson(mean) {
      let count = 0;
      for (let time = exponential(); time < mean; time += exponential()) count++;
      return count;
    },
    lognormal(mean, sd) {
      const variance = Math.log1p((sd / mean) ** 2);
      const normal = Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * chance.share());
      return mean * Math.exp(Math.sqrt(variance) * normal - variance / 2);
    },
  };
}

/** Gives a function from a number of steps, and perhaps a start, to each variable's values. */
export function iterator(model, chance) {
  const next = compile(model);
  const draws = drawsFrom(chance);
  return (steps, start = model.variables.map((name) => model.values[`${name}0`])) => {
    const lists = start.map((value) => [value]);
    const paths = Object.fromEntries(model.variables.map((name, i) => [name, lists[i]]));
    for (let k = 0; k < steps; k++) next(paths, draws).forEach((value, i) => lists[i].push(value));
    return lists;
  };
}
