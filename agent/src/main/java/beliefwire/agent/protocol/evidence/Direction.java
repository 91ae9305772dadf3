package beliefwire.agent.protocol.evidence;

import beliefwire.grid.Grid;

/** A move of one tick, and its place in a leg of a trail. */
enum Direction {
  STAY(0, 0, 0),
  UP(1, -1, 0),
  DOWN(2, 1, 0),
  LEFT(3, 0, -1),
  RIGHT(4, 0, 1);

  static final int OFF_GRID = -1;

  private static final Direction[] BY_CODE = values();

  private final int code;
  private final int down;
  private final int right;

  Direction(int code, int down, int right) {
    this.code = code;
    this.down = down;
    this.right = right;
  }

  /** The move between two cells that are at most one step apart. */
  static Direction between(Grid grid, int from, int to) {
    if (grid.row(from) != grid.row(to)) {
      return to < from ? UP : DOWN;
    }
    return to == from ? STAY : to < from ? LEFT : RIGHT;
  }

  static Direction of(int leg) {
    return BY_CODE[Integer.remainderUnsigned(leg, BY_CODE.length)];
  }

  static int moves(int leg) {
    return Integer.divideUnsigned(leg, BY_CODE.length) + 1;
  }

  int leg(int moves) {
    return BY_CODE.length * (moves - 1) + code;
  }

  /** Where the move leads, or {@link #OFF_GRID}. */
  int from(Grid grid, int cell) {
    int row = grid.row(cell) + down;
    int column = grid.column(cell) + right;
    boolean inside = Math.min(row, column) >= 0 && Math.max(row, column) < grid.side();
    return inside ? grid.cell(row, column) : OFF_GRID;
  }
}
