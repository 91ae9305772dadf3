package beliefwire.agent;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerrainTest {
  /** Four by four, with a wall across the second row but for its last cell. */
  private final Terrain walled = new Terrain(new Grid(4), List.of(4, 5, 6));

  @Test
  void anAgentWalksRoundAWallByAShortestWay() {
    assertThat(walk(0, 12)).containsExactly(1, 2, 3, 7, 11, 15, 14, 13, 12);
    assertThat(walk(12, 2)).containsExactly(8, 9, 10, 11, 7, 3, 2);
  }

  @Test
  void aBlockedGoalMeansStaying() {
    assertThat(walled.stepToward(0, 5)).isZero();
  }

  private List<Integer> walk(int from, int goal) {
    List<Integer> path = new ArrayList<>();
    for (int cell = from; cell != goal && path.size() < 16; path.add(cell)) {
      cell = walled.stepToward(cell, goal);
    }
    return path;
  }
}
