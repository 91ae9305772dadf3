package beliefwire.agent.belief;

import beliefwire.api.Belief;
import beliefwire.numeric.Ln;
import beliefwire.numeric.Rng;
import beliefwire.v1.Snapshot;
import java.util.Arrays;

/**
 * A belief whose cost follows the cells that were touched, not the size of the grid. One thread
 * owns it. Tests hold it to an obvious dense version.
 *
 * <p>A cell that an observation or a message has named has a weight of its own, in arrays kept in
 * order of first touch. All the others share one formula, in {@link Untouched}. A probability is a
 * weight over {@code total}, so normalising costs nothing until the total drifts far from 1.
 */
public final class SparseBelief implements Belief {
  /** No weight falls below this, so none underflows and any cell can recover. */
  static final double LEAST = 1e-250;

  /** Larger arguments could overflow the total. */
  private static final double LARGEST_ARGUMENT = 1e100;

  /** How far from 1 the total may get. It bounds the cancellation in {@link #entropy}, too. */
  private static final double DRIFT = 2;

  private final Untouched untouched;

  /** By cell: its index in the arrays below plus one, or 0 while it is untouched. */
  private final int[] places;

  private int[] cells = new int[256];
  private float[] draws = new float[256];
  private double[] weights = new double[256];
  private int touched;
  private double total;

  /** The sum of −w · ln w over the touched weights, or NaN if it has to be summed again. */
  private double touchedTerms;

  /** The most probable cell, or −1 if it has to be looked for again. */
  private int best = -1;

  /** The longest recent answer of {@link #top}. Most of these cells still lead a tick later. */
  private int[] leaders = {};

  /** The model's prior: uniform but for a perturbation drawn from {@code rng}. */
  public SparseBelief(int size, Rng rng) {
    untouched = new Untouched(size, rng);
    places = new int[size];
    sumAgain();
  }

  @Override
  public double probability(int cell) {
    return weight(cell) / total;
  }

  @Override
  public double entropy() {
    if (Double.isNaN(touchedTerms)) {
      touchedTerms = sumTerms();
    }
    // The untouched cells differ from their mean by 10⁻¹⁰, which changes their entropy by 10⁻²⁰.
    double terms = touchedTerms + untouched.count() * Ln.entropyTerm(untouched.meanWeight());
    return Math.max(0, terms / total + Ln.of(total));
  }

  @Override
  public int[] top(int count) {
    require(count >= 1 && count <= places.length, "count must be between 1 and the cells");
    if (count == 1 && best >= 0) {
      return new int[] {best};
    }
    Ranking ranking = new Ranking(count);
    double threshold = entryBar(count);
    for (int i = nextReaching(threshold, 0); i < touched; i = nextReaching(threshold, i + 1)) {
      ranking.offer(cells[i], weights[i]);
      threshold = Math.max(threshold, ranking.threshold());
    }
    // An untouched cell that gets in is touched, so that the next best one comes up.
    while (untouched.topWeight() >= Math.max(threshold, ranking.threshold())) {
      int cell = untouched.topCell();
      if (!ranking.offer(cell, untouched.topWeight())) {
        break;
      }
      touch(cell);
    }
    int[] top = ranking.finish();
    best = top[0];
    if (count >= leaders.length) {
      leaders = top.clone();
    }
    return top;
  }

  /** A loop of its own, because the JIT unrolls only loops that call nothing. */
  private int nextReaching(double weight, int from) {
    int place = from;
    while (place < touched && weights[place] < weight) {
      place++;
    }
    return place;
  }

  /**
   * A weight that {@code count} cells are known to reach, so that no lighter one need be ranked.
   */
  private double entryBar(int count) {
    double lightest = Double.POSITIVE_INFINITY;
    double heaviest = untouched.topWeight();
    for (int cell : leaders) {
      lightest = Math.min(lightest, weight(cell));
      heaviest = Math.max(heaviest, weight(cell));
    }
    if (count == 1) {
      return Math.max(0, heaviest);
    }
    return count <= leaders.length ? lightest : 0;
  }

  @Override
  public void multiply(int[] named, double[] factors) {
    require(named.length == factors.length, "each cell needs one factor");
    boolean drifted = false;
    for (int i = 0; i < named.length; i++) {
      requireSize(factors[i]);
      int place = touch(named[i]);
      double old = weights[place];
      double weight = old * factors[i];
      if (weight < LEAST || weight > 1 / LEAST) {
        weight = weight < LEAST ? LEAST : 1 / LEAST;
      }
      weights[place] = weight;
      total += weight - old;
      if (!Double.isNaN(touchedTerms)) {
        touchedTerms += term(weight) - term(old);
      }
      if (weight > old || named[i] == best) {
        best = -1;
      }
      drifted |= total > DRIFT;
    }
    // A running sum that has been much larger than it is now has lost its last digits.
    if (drifted || total < 1 / DRIFT) {
      sumAgain();
    }
  }

  @Override
  public void mix(double keep, double spread, int[] named, double[] amounts, double floor) {
    require(named.length == amounts.length, "each cell needs one amount");
    requireSize(keep);
    requireSize(spread);
    requireSize(floor);
    for (int cell : named) {
      touch(cell);
    }
    transform(keep / total, spread);
    for (int i = 0; i < named.length; i++) {
      requireSize(Math.abs(amounts[i]));
      weights[places[named[i]] - 1] += amounts[i];
    }
    double least = Math.max(floor, LEAST);
    boolean aboveFloor = spread >= least;
    for (int cell : named) {
      aboveFloor &= weight(cell) >= least;
    }
    if (!aboveFloor) {
      raiseTo(least);
    }
    sumAgain();
  }

  @Override
  public void restart(int[] named, double[] logLikelihoods) {
    require(named.length == logLikelihoods.length, "each cell needs one likelihood");
    double peak = named.length < places.length ? 0 : Double.NEGATIVE_INFINITY;
    for (int i = 0; i < named.length; i++) {
      requireSize(Math.abs(logLikelihoods[i]));
      touch(named[i]);
      peak = Math.max(peak, logLikelihoods[i]);
    }
    double unnamed = StrictMath.exp(Math.min(0, -peak));
    untouched.restart(unnamed);
    for (int i = 0; i < touched; i++) {
      weights[i] = unnamed * Untouched.prior(draws[i]);
    }
    double likelihood = 0;
    for (int i = 0; i < named.length; i++) {
      if (i == 0 || logLikelihoods[i] != logLikelihoods[i - 1]) {
        likelihood = StrictMath.exp(logLikelihoods[i] - peak);
      }
      int place = places[named[i]] - 1;
      weights[place] = likelihood * Untouched.prior(draws[place]);
    }
    raiseTo(LEAST);
    sumAgain();
  }

  /** The belief as 32-bit floats, in which the prior's perturbation does not show. */
  public Snapshot snapshot() {
    double scale = 1 / total;
    float rest = (float) (untouched.meanWeight() * scale);
    Snapshot.Builder snapshot = Snapshot.newBuilder().setRest(rest);
    for (int i = 0; i < touched; i++) {
      float probability = (float) (weights[i] * scale);
      if (probability != rest) {
        snapshot.addCells(cells[i]).addProbabilities(probability);
      }
    }
    return snapshot.build();
  }

  private double weight(int cell) {
    return places[cell] == 0 ? untouched.weight(cell) : weights[places[cell] - 1];
  }

  /** Gives a cell a weight of its own if it has none, and returns its place. */
  private int touch(int cell) {
    if (places[cell] == 0) {
      if (touched == cells.length) {
        cells = Arrays.copyOf(cells, 2 * touched);
        draws = Arrays.copyOf(draws, 2 * touched);
        weights = Arrays.copyOf(weights, 2 * touched);
      }
      cells[touched] = cell;
      weights[touched] = untouched.weight(cell);
      draws[touched] = untouched.remove(cell);
      if (!Double.isNaN(touchedTerms)) {
        touchedTerms += term(weights[touched]);
      }
      places[cell] = ++touched;
    }
    return places[cell] - 1;
  }

  private void transform(double scale, double offset) {
    untouched.transform(scale, offset);
    for (int i = 0; i < touched; i++) {
      weights[i] = weights[i] * scale + offset;
    }
  }

  private void raiseTo(double floor) {
    untouched.raiseTo(floor);
    for (int i = 0; i < touched; i++) {
      if (weights[i] < floor) {
        weights[i] = floor;
      }
    }
  }

  /** Forgets what was kept up, sums the weights afresh, and brings a drifted total back to 1. */
  private void sumAgain() {
    touchedTerms = Double.NaN;
    best = -1;
    total = sumWeights();
    if (total > DRIFT || total < 1 / DRIFT) {
      transform(1 / total, 0);
      raiseTo(LEAST);
      total = sumWeights();
    }
  }

  private double sumWeights() {
    // Two sums at once, because each addition has to wait for the one before it.
    double even = untouched.count() * untouched.meanWeight();
    double odd = touched % 2 == 1 ? weights[touched - 1] : 0;
    for (int i = 1; i < touched; i += 2) {
      even += weights[i - 1];
      odd += weights[i];
    }
    return even + odd;
  }

  /** Cells that came into view together lie side by side, and often have the very same weight. */
  private double sumTerms() {
    double sum = 0;
    double weight = 0;
    double term = 0;
    for (int i = 0; i < touched; i++) {
      if (weights[i] != weight) {
        weight = weights[i];
        term = term(weight);
      }
      sum += term;
    }
    return sum;
  }

  /** An entropy term. Those of cells that were seen empty are too small to be worth a logarithm. */
  private static double term(double weight) {
    return weight < 1e-20 ? 0 : Ln.entropyTerm(weight);
  }

  private static void requireSize(double argument) {
    require(argument >= 0 && argument <= LARGEST_ARGUMENT, "a number is negative, NaN or huge");
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
