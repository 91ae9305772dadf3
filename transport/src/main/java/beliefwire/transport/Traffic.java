package beliefwire.transport;

import beliefwire.v1.Meter;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.concurrent.atomic.AtomicLong;

/** What one connection has carried, reconnects included. Any thread may count or read. */
final class Traffic {
  /** An exact count of this connection's own, mirrored in Micrometer. */
  static final class Count {
    private final AtomicLong total = new AtomicLong();
    private final Counter published;

    private Count(Counter published) {
      this.published = published;
    }

    void add(long amount) {
      total.addAndGet(amount);
      published.increment((double) amount);
    }
  }

  final Count mqttSent;
  final Count mqttReceived;
  final Count socketSent;
  final Count socketReceived;
  final Counter messagesSent;
  final Counter messagesReceived;

  /** Published while there was no connection. */
  final Counter unsent;

  /** Received, but retained, oversized or on a topic that is not plain ASCII. */
  final Counter skipped;

  final Counter reconnects;

  Traffic(MeterRegistry registry, String role, Plane plane) {
    Tags tags = Tags.of("role", role, "plane", plane.label());
    Tags sent = tags.and("direction", "sent");
    Tags received = tags.and("direction", "received");
    mqttSent = new Count(registry.counter("beliefwire.mqtt.bytes", sent));
    mqttReceived = new Count(registry.counter("beliefwire.mqtt.bytes", received));
    socketSent = new Count(registry.counter("beliefwire.socket.bytes", sent));
    socketReceived = new Count(registry.counter("beliefwire.socket.bytes", received));
    messagesSent = registry.counter("beliefwire.messages", sent);
    messagesReceived = registry.counter("beliefwire.messages", received);
    unsent = registry.counter("beliefwire.messages.dropped", sent);
    skipped = registry.counter("beliefwire.messages.dropped", received);
    reconnects = registry.counter("beliefwire.reconnects", tags);
  }

  Meter meter() {
    return Meter.newBuilder()
        .setMqttSent(mqttSent.total.get())
        .setMqttReceived(mqttReceived.total.get())
        .setSocketSent(socketSent.total.get())
        .setSocketReceived(socketReceived.total.get())
        .build();
  }
}
