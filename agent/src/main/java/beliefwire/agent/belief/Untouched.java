package beliefwire.agent.belief;

import beliefwire.numeric.Rng;

/**
 * The cells that no observation or message has named yet. All have been through the same changes,
 * so each has the weight {@code base + slope · g}, where g is its own normal draw from the prior.
 *
 * <p>That expression is rounded to 64 bits and never falls as g rises. So the largest g gives the
 * largest weight, and when fusion has shrunk the slope below rounding, weights tie just as they do
 * in a dense array.
 */
final class Untouched {
  private static final double PERTURBATION = 1e-10;
  private static final int BLOCK = 16;
  private static final float NONE = Float.NEGATIVE_INFINITY;

  /** By cell: g, or NONE once the cell has been taken out. */
  private final float[] draws;

  /** A tournament over blocks of cells: node n holds the largest g below it; the root is node 1. */
  private final float[] largest;

  private final int firstLeaf;
  private int count;
  private double drawSum;
  private double base;
  private double slope;

  Untouched(int cells, Rng rng) {
    draws = new float[cells];
    rng.fillNormal(draws);
    count = cells;
    for (float draw : draws) {
      drawSum += draw;
    }
    firstLeaf = Math.max(1, Integer.highestOneBit((cells - 1) / BLOCK) * 2);
    largest = new float[2 * firstLeaf];
    for (int node = largest.length - 1; node > 0; node--) {
      largest[node] = contest(node);
    }
    restart(1);
  }

  /** The prior weight of a cell with this draw. */
  static double prior(float draw) {
    return 1 + PERTURBATION * draw;
  }

  /** Gives every cell its prior weight times {@code scale}. */
  void restart(double scale) {
    base = scale;
    slope = scale * PERTURBATION;
  }

  int count() {
    return count;
  }

  double weight(int cell) {
    return weightFor(draws[cell]);
  }

  double meanWeight() {
    return count == 0 ? base : base + slope * (drawSum / count);
  }

  /** The largest weight, or −1 if no cell is left. */
  double topWeight() {
    return weightFor(largest[1]);
  }

  /** The lowest cell that has the largest weight. There must be one. */
  int topCell() {
    double top = topWeight();
    int node = 1;
    while (node < firstLeaf) {
      node = weightFor(largest[2 * node]) == top ? 2 * node : 2 * node + 1;
    }
    int cell = (node - firstLeaf) * BLOCK;
    while (weight(cell) != top) {
      cell++;
    }
    return cell;
  }

  /** Takes a cell out for good, and returns its draw. */
  float remove(int cell) {
    float draw = draws[cell];
    draws[cell] = NONE;
    count--;
    drawSum -= draw;
    for (int node = firstLeaf + cell / BLOCK; node > 0 && largest[node] == draw; node /= 2) {
      largest[node] = contest(node);
    }
    return draw;
  }

  /** Turns each weight w into {@code scale · w + offset}. */
  void transform(double scale, double offset) {
    base = base * scale + offset;
    slope *= scale;
    if (slope < base * 1e-20) {
      slope = 0; // It no longer shows in any weight, and subnormal numbers are slow.
    }
  }

  /** Raises the cells together: they differ by a few parts in 10¹⁰ at most. */
  void raiseTo(double floor) {
    if (base < floor) {
      base = floor;
      slope = 0;
    }
  }

  private double weightFor(float draw) {
    return draw == NONE ? -1 : base + slope * draw;
  }

  private float contest(int node) {
    if (node < firstLeaf) {
      return Math.max(largest[2 * node], largest[2 * node + 1]);
    }
    float best = NONE;
    int first = (node - firstLeaf) * BLOCK;
    for (int cell = first; cell < Math.min(first + BLOCK, draws.length); cell++) {
      best = Math.max(best, draws[cell]);
    }
    return best;
  }
}
