/** Σ coefficients[i] · x[variables[i]] ≥ bound. */
export interface RoughRow {
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly bound: number;
}

export interface RoughOptimum {
  readonly x: Float64Array;
  /** The rows that fix it. */
  readonly tight: readonly number[];
}

const LEAST_PIVOT = 1e-9;

/**
 * `minimize` in floating point, for steering a search: its answer may be wrong, and it may give up.
 * Costs must be positive. A row counts as met if it is short by at most `tolerance`.
 *
 * This is the dual simplex method with only x kept in terms of the tight rows, since rows far outnumber variables.
 */
export function minimizeRoughly(
  costs: readonly number[],
  given: readonly RoughRow[],
  tolerance: number,
): RoughOptimum | undefined {
  const width = costs.length;
  const rows = [...given, ...costs.map((_, v) => ({ variables: [v], coefficients: [1], bound: 0 }))];
  const weights = rows.map(({ coefficients }) => 1 / Math.hypot(...coefficients));
  // x[v] moves at rates[v * width + j] as the slack of row tight[j] grows, and the cost at prices[j].
  const tight = costs.map((_, v) => given.length + v);
  const rates = new Float64Array(width * width);
  for (let v = 0; v < width; v++) rates[v * width + v] = 1;
  const prices = Float64Array.from(costs);
  const x = new Float64Array(width);
  const slopes = new Float64Array(width);
  const used = new Int32Array(width);

  for (let pivots = 0; pivots < 20 * width; pivots++) {
    let [worst, depth, shortfall] = [-1, 0, 0];
    for (let r = 0; r < rows.length; r++) {
      const { variables, coefficients, bound } = rows[r];
      let short = bound;
      for (let i = 0; i < variables.length; i++) short -= coefficients[i] * x[variables[i]];
      if (short <= tolerance || short * weights[r] <= depth) continue;
      worst = r;
      depth = short * weights[r];
      shortfall = short;
    }
    if (worst < 0) return { x, tight: tight.filter((row) => row < given.length) };

    const { variables, coefficients } = rows[worst];
    slopes.fill(0);
    for (let i = 0; i < variables.length; i++) {
      const offset = variables[i] * width;
      for (let j = 0; j < width; j++) slopes[j] += coefficients[i] * rates[offset + j];
    }
    let [freed, count] = [-1, 0];
    for (let j = 0; j < width; j++) {
      if (Math.abs(slopes[j]) > 1e-13) used[count++] = j;
      if (slopes[j] > LEAST_PIVOT && (freed < 0 || prices[j] * slopes[freed] < prices[freed] * slopes[j]))
        freed = j;
    }
    if (freed < 0) return undefined;

    const substitute = (line: Float64Array, offset: number): number => {
      const rate = line[offset + freed] / slopes[freed];
      if (rate === 0) return 0;
      for (let i = 0; i < count; i++) line[offset + used[i]] -= rate * slopes[used[i]];
      line[offset + freed] = rate;
      return rate;
    };
    for (let v = 0; v < width; v++) x[v] += shortfall * substitute(rates, v * width);
    substitute(prices, 0);
    tight[freed] = worst;
  }
  return undefined;
}
