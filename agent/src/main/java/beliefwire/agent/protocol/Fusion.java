package beliefwire.agent.protocol;

import beliefwire.api.Belief;
import java.util.List;

/** Folds one tick's summaries into a belief, all at once. */
sealed interface Fusion permits MixtureFusion, AdditiveFusion {
  /** There is at least one claim. */
  void fuse(Belief belief, List<Claim> claims);

  /** The claims' cells, one claim after another. */
  static int[] cellsOf(List<Claim> claims) {
    int count = 0;
    for (Claim claim : claims) {
      count += claim.cells.length;
    }
    int[] cells = new int[count];
    int next = 0;
    for (Claim claim : claims) {
      System.arraycopy(claim.cells, 0, cells, next, claim.cells.length);
      next += claim.cells.length;
    }
    return cells;
  }
}
