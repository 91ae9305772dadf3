package beliefwire.workbench.export;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.DuplicateHeaderMode;

/** Reads a CSV file strictly. */
public final class Sheet {
  private Sheet() {}

  public static List<Map<String, String>> rows(Path file) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .setDuplicateHeaderMode(DuplicateHeaderMode.DISALLOW)
            .get();
    try (CSVParser parser = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
      List<CSVRecord> records = parser.getRecords();
      if (!records.stream().allMatch(CSVRecord::isConsistent)) {
        throw new AssertionError(file + " has a row that does not match its header");
      }
      return records.stream().map(CSVRecord::toMap).toList();
    }
  }
}
