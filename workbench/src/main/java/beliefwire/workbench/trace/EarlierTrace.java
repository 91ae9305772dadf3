package beliefwire.workbench.trace;

import beliefwire.settings.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;

/** The episodes that a trace file holds whole, and where the last of them ends. */
final class EarlierTrace {
  /** More than an episode's last line takes. The rest of a longer line is payload. */
  private static final int KEPT_OF_A_LINE = 1024;

  private final Set<Key> episodes = new HashSet<>();
  private long wholeBytes;

  private record Key(int condition, int episode) {}

  private EarlierTrace() {}

  /** Refuses a file with any line that is not a trace's, so that nothing else is ever cut off. */
  static EarlierTrace read(Path file) throws IOException {
    EarlierTrace trace = new EarlierTrace();
    StringBuilder line = new StringBuilder();
    byte[] buffer = new byte[1 << 16];
    long offset = 0;
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\n') {
            trace.take(file, line.toString(), offset + i + 1);
            line.setLength(0);
          } else if (line.length() < KEPT_OF_A_LINE) {
            line.append((char) buffer[i]);
          }
        }
        offset += count;
      }
    }
    if (!TraceLines.START.startsWith(line.toString())) {
      requireOurs(file, line.toString());
    }
    return trace;
  }

  boolean holds(int condition, int episode) {
    return episodes.contains(new Key(condition, episode));
  }

  long wholeBytes() {
    return wholeBytes;
  }

  private void take(Path file, String line, long end) {
    requireOurs(file, line);
    if (line.contains("\"end\"")) {
      Matcher last = TraceLines.END.matcher(line);
      if (last.matches()) {
        episodes.add(new Key(Integer.parseInt(last.group(1)), Integer.parseInt(last.group(2))));
        wholeBytes = end;
      }
    }
  }

  private static void requireOurs(Path file, String line) {
    if (!line.startsWith(TraceLines.START)) {
      throw new BadInputException(
          file + " holds lines that --trace did not write. Move it away, and run again.");
    }
  }
}
