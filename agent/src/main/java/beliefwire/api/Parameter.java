package beliefwire.api;

/**
 * A numeric setting that a plug-in adds. Read it with {@link Self#number}.
 *
 * @param key lower-case letters, digits and _; start it with the plug-in's name to keep it unique
 * @param whole whether only whole numbers are allowed
 * @param fallback the default
 * @param help a sentence for {@code beliefwire settings}
 */
public record Parameter(
    String key, boolean whole, double fallback, double min, double max, String help) {
  /** A whole number from {@code min} to {@code max}. */
  public static Parameter whole(String key, int fallback, int min, int max, String help) {
    return new Parameter(key, true, fallback, min, max, help);
  }

  /** Any number from {@code min} to {@code max}. */
  public static Parameter real(String key, double fallback, double min, double max, String help) {
    return new Parameter(key, false, fallback, min, max, help);
  }
}
