package beliefwire.workbench.experiment;

import beliefwire.settings.BadInputException;
import beliefwire.settings.Catalog;
import beliefwire.settings.Setting;
import beliefwire.settings.Spelling;
import java.util.ArrayList;
import java.util.List;

/** Looks up a key where words other than settings are allowed too. */
final class Keys {
  private Keys() {}

  /** The setting, or a complaint that offers the nearest of the settings and the other words. */
  static Setting<?> find(String key, String place, Catalog catalog, String... otherWords) {
    try {
      return catalog.find(key);
    } catch (BadInputException e) {
      List<String> known = new ArrayList<>(catalog.settings().stream().map(Setting::key).toList());
      known.addAll(List.of(otherWords));
      String nearest = Spelling.nearest(key, known);
      throw new BadInputException(
              "unknown setting " + Spelling.quote(key) + ". Did you mean " + nearest + "?", e)
          .at(place);
    }
  }
}
