package beliefwire.workbench.reproduce;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Some rows of a table, with either our numbers or the paper's, so one claim can judge both. */
record Figures(List<Cell> cells, ToDoubleFunction<Cell> reading) {
  static Figures ours(List<Cell> cells) {
    return new Figures(cells, Cell::reproduced);
  }

  static Figures published(List<Cell> cells) {
    return new Figures(cells, cell -> cell.published().doubleValue());
  }

  /** The rows in which a setting has one of these levels. */
  Figures where(String key, String... levels) {
    List<String> wanted = List.of(levels);
    return new Figures(
        cells.stream().filter(cell -> wanted.contains(level(cell, key))).toList(), reading);
  }

  Figures protocol(String name) {
    return where("protocol", name);
  }

  /** The levels of a setting, in the table's order. */
  List<String> levels(String key) {
    return cells.stream().map(cell -> level(cell, key)).distinct().toList();
  }

  /** The rows, level by level of a setting. */
  Stream<Figures> by(String key) {
    return levels(key).stream().map(level -> where(key, level));
  }

  /** The plain mean over the rows that have a value. */
  double mean(Column column) {
    return cells.stream()
        .filter(cell -> cell.column() == column)
        .mapToDouble(reading)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static String level(Cell cell, String key) {
    return cell.row().settings().getOrDefault(key, "");
  }
}
