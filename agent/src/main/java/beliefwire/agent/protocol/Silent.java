package beliefwire.agent.protocol;

import beliefwire.api.Message;
import beliefwire.api.Protocol;
import beliefwire.api.Self;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** C0: every agent searches alone. */
public final class Silent implements Protocol, Protocol.Speaker {
  @Override
  public String name() {
    return "C0";
  }

  @Override
  public Speaker start(Self self) {
    return this;
  }

  @Override
  public byte @Nullable [] send() {
    return null;
  }

  @Override
  public void fuse(List<Message> arrivals) {
    arrivals.forEach(Message::reject);
  }
}
