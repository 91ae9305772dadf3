package beliefwire.agent;

import beliefwire.grid.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One agent's map of one episode, and its way across it. One thread owns it. */
final class Terrain {
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final Grid grid;
  private final int[] obstacles;
  private final BitSet blocked = new BitSet();

  /** A breadth-first search from {@code searched}, carried only as far as it has been needed. */
  private final int[] distances;

  private final int[] queue;
  private int searched = -1;
  private int head;
  private int tail;

  Terrain(Grid grid, List<Integer> obstacles) {
    this.grid = grid;
    this.obstacles = obstacles.stream().mapToInt(cell -> cell).toArray();
    obstacles.forEach(blocked::set);
    distances = new int[obstacles.isEmpty() ? 0 : grid.cells()];
    queue = new int[distances.length];
    Arrays.fill(distances, UNREACHED);
  }

  int[] obstacles() {
    return obstacles;
  }

  boolean blocked(int cell) {
    return blocked.get(cell);
  }

  /** One step along a shortest way: up or down if that is as short, else left or right. */
  int stepToward(int from, int goal) {
    if (from == goal || blocked(goal)) {
      return from;
    }
    if (obstacles.length == 0) {
      int down = Integer.signum(grid.row(goal) - grid.row(from));
      return from + (down != 0 ? down * grid.side() : Integer.signum(goal - from));
    }
    search(goal, from);
    for (int direction = 0; direction < 4; direction++) {
      int next = neighbour(from, direction);
      if (distances[next] < distances[from]) {
        return next;
      }
    }
    return from;
  }

  private void search(int goal, int until) {
    if (goal != searched) {
      for (int i = 0; i < tail; i++) {
        distances[queue[i]] = UNREACHED;
      }
      searched = goal;
      distances[goal] = 0;
      queue[0] = goal;
      head = 0;
      tail = 1;
    }
    while (distances[until] == UNREACHED && head < tail) {
      int cell = queue[head++];
      for (int direction = 0; direction < 4; direction++) {
        int next = neighbour(cell, direction);
        if (distances[next] == UNREACHED && !blocked(next)) {
          distances[next] = distances[cell] + 1;
          queue[tail++] = next;
        }
      }
    }
  }

  /** Up, down, left or right; the cell itself at the edge of the grid. */
  private int neighbour(int cell, int direction) {
    int last = grid.side() - 1;
    return switch (direction) {
      case 0 -> grid.row(cell) > 0 ? cell - grid.side() : cell;
      case 1 -> grid.row(cell) < last ? cell + grid.side() : cell;
      case 2 -> grid.column(cell) > 0 ? cell - 1 : cell;
      default -> grid.column(cell) < last ? cell + 1 : cell;
    };
  }
}
