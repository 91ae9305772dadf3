package beliefwire.workbench.trace;

import static java.util.Comparator.comparingInt;

import beliefwire.v1.CopyEvent;
import beliefwire.v1.Fate;
import beliefwire.v1.SendEvent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One episode's lines of a trace, in an order that does not depend on how its events arrived. No
 * value needs escaping: a protocol's name holds only letters, digits, - and _.
 */
final class TraceLines {
  static final String START = "{\"condition\":";

  /** An episode's last line. Its groups are the condition and the episode. */
  static final Pattern END =
      Pattern.compile(
          Pattern.quote(START) + "(\\d{1,9}),.*\"episode\":(\\d{1,9}),\"event\":\"end\".*\\s*");

  private static final Comparator<SendEvent> SEND_ORDER =
      comparingInt(SendEvent::getTick).thenComparingInt(SendEvent::getSender);
  private static final Comparator<CopyEvent> COPY_ORDER =
      comparingInt(CopyEvent::getTick)
          .thenComparingInt(CopyEvent::getSentTick)
          .thenComparingInt(CopyEvent::getSender)
          .thenComparingInt(CopyEvent::getRecipient)
          .thenComparing(CopyEvent::getDuplicate);

  private final String head;
  private final List<SendEvent> sends = new ArrayList<>();
  private final List<CopyEvent> copies = new ArrayList<>();

  TraceLines(int condition, String protocol, int episode) {
    this.head = START + condition + field("protocol", protocol) + field("episode", episode);
  }

  void add(SendEvent send) {
    sends.add(send);
  }

  void add(CopyEvent copy) {
    copies.add(copy);
  }

  /** Tick by tick, first the sends and then the copies that met their fates. */
  void writeTo(Writer out) throws IOException {
    sends.sort(SEND_ORDER);
    copies.sort(COPY_ORDER);
    int written = 0;
    for (CopyEvent copy : copies) {
      while (written < sends.size() && sends.get(written).getTick() <= copy.getTick()) {
        out.write(line(sends.get(written++)));
      }
      out.write(line(copy));
    }
    for (SendEvent send : sends.subList(written, sends.size())) {
      out.write(line(send));
    }
    out.write(line("end", field("sends", sends.size()) + field("copies", copies.size())));
  }

  private String line(SendEvent send) {
    return line(
        "send",
        field("tick", send.getTick())
            + field("sender", send.getSender())
            + field("bytes", send.getPayload().size())
            + field(
                "payload", Base64.getEncoder().encodeToString(send.getPayload().toByteArray())));
  }

  private String line(CopyEvent copy) {
    boolean dropped = copy.getFate() != Fate.DELIVERED && copy.getFate() != Fate.UNDER_WAY;
    return line(
        "copy",
        field("tick", copy.getTick())
            + field("sender", copy.getSender())
            + field("recipient", copy.getRecipient())
            + field("sent", copy.getSentTick())
            + field("fate", copy.getFate().name().toLowerCase(Locale.ROOT))
            + (dropped ? "" : field("due", copy.getDue()))
            + field("duplicate", copy.getDuplicate()));
  }

  private String line(String event, String fields) {
    return head + field("event", event) + fields + "}\n";
  }

  private static String field(String name, Object value) {
    return ",\"" + name + "\":" + (value instanceof String ? "\"" + value + "\"" : value);
  }
}
