package beliefwire.api;

import java.util.List;

/** What protocols and movement rules have in common. One instance serves all threads. */
public interface Plugin {
  /** The value that selects it in a setting: a letter, then letters, digits, - and _. */
  String name();

  /** Settings of its own. They can be swept like any other, and become CSV columns. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
