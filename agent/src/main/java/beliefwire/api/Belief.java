package beliefwire.api;

/**
 * Where an agent thinks the target is: a probability for each cell. Every change ends by
 * normalising, and leaves each cell above 0. A negative, infinite or NaN argument is refused.
 */
public interface Belief {
  double probability(int cell);

  /** In nats. */
  double entropy();

  /** The {@code count} most probable cells, best first. Of equals the lowest cell comes first. */
  int[] top(int count);

  /** Bayes' rule: multiplies each of the cells by its factor. */
  void multiply(int[] cells, double[] factors);

  /**
   * Gives each cell {@code keep} times its probability plus {@code spread}, adds to each of the
   * listed cells its amount, and raises every cell to at least {@code floor}. A cell may be listed
   * more than once, and an amount may be negative.
   */
  void mix(double keep, double spread, int[] cells, double[] amounts, double floor);

  /**
   * Forgets everything and becomes the prior times a likelihood, given as a natural logarithm for
   * each of some distinct cells. It may be negative, and is 0 for the other cells.
   */
  void restart(int[] cells, double[] logLikelihoods);
}
