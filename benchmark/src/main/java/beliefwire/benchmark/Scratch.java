package beliefwire.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Folders for the runs' logs and results, under the build folder. */
final class Scratch {
  private Scratch() {}

  static Path folder() throws IOException {
    return Files.createTempDirectory(Path.of("benchmark", "target"), "run");
  }
}
