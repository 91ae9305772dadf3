package beliefwire.workbench.check;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.workbench.Cli;
import beliefwire.workbench.Needs;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A copy of examples/python with its protobuf modules, which a test may break. */
record PythonAgent(String python, Path folder, Path generated) {
  private static final Path EXAMPLE = Cli.ROOT.resolve("examples/python");

  static PythonAgent in(Path parent) throws IOException {
    String python =
        Stream.of("/usr/bin/python3", "python3")
            .filter(name -> Candidate.locate(name).isPresent() && hasPackages(name))
            .findFirst()
            .orElse("");
    Needs.that(!python.isEmpty(), "Python with paho-mqtt, protobuf and numpy");
    Needs.program("protoc");
    Path generated = Files.createTempDirectory(parent, "generated");
    try (Cli protoc = Cli.exec(Map.of(), EXAMPLE.resolve("generate.sh"), generated)) {
      protoc.exit().succeeded();
    }
    return new PythonAgent(python, EXAMPLE, generated).copy();
  }

  /** Another copy, with one piece of one file replaced. */
  PythonAgent with(String file, String sound, String broken) throws IOException {
    PythonAgent changed = copy();
    String source = Files.readString(folder.resolve(file));
    assertThat(source).as(file).containsOnlyOnce(sound);
    Files.writeString(changed.folder.resolve(file), source.replace(sound, broken));
    return changed;
  }

  List<String> command() {
    return List.of(python, folder.resolve("agent.py").toString());
  }

  private PythonAgent copy() throws IOException {
    Path copy = Files.createTempDirectory(generated.getParent(), "agent");
    try (DirectoryStream<Path> sources = Files.newDirectoryStream(folder, "*.py")) {
      for (Path source : sources) {
        Files.copy(source, copy.resolve(source.getFileName()));
      }
    }
    Files.createSymbolicLink(copy.resolve("beliefwire"), generated.resolve("beliefwire"));
    return new PythonAgent(python, copy, generated);
  }

  private static boolean hasPackages(String python) {
    try (Cli probe = Cli.exec(Map.of(), python, "-c", "import paho.mqtt, google.protobuf, numpy")) {
      return probe.exit().status() == 0;
    }
  }
}
