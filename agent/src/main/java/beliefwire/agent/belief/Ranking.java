package beliefwire.agent.belief;

/**
 * The best few of the cells offered to it: by weight, and of equals the lowest. It is a heap with
 * the worst of them at the root.
 */
final class Ranking {
  private final int[] cells;
  private final double[] weights;

  /** Starts with every place held by a weight of 0, which any cell beats. */
  Ranking(int places) {
    cells = new int[places];
    weights = new double[places];
  }

  /** A cell that weighs less than this cannot get in. */
  double threshold() {
    return weights[0];
  }

  /** Returns whether the cell got in. */
  boolean offer(int cell, double weight) {
    if (!beats(cell, weight, 0)) {
      return false;
    }
    replaceWorst(cell, weight, cells.length);
    return true;
  }

  /** The cells, best first. This uses the ranking up. */
  int[] finish() {
    for (int last = cells.length - 1; last > 0; last--) {
      int worst = cells[0];
      replaceWorst(cells[last], weights[last], last);
      cells[last] = worst;
    }
    return cells;
  }

  private void replaceWorst(int cell, double weight, int size) {
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && beats(cells[child], weights[child], child + 1)) {
        child++;
      }
      if (!beats(cell, weight, child)) {
        break;
      }
      cells[place] = cells[child];
      weights[place] = weights[child];
      place = child;
    }
    cells[place] = cell;
    weights[place] = weight;
  }

  private boolean beats(int cell, double weight, int place) {
    return weight > weights[place] || (weight == weights[place] && cell < cells[place]);
  }
}
