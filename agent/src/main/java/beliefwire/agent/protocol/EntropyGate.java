package beliefwire.agent.protocol;

/**
 * C3's gate. It compares with the entropy at the last send, delivered or not, and knows nothing of
 * fusion, so what an agent hears can make it speak. One per agent and episode.
 */
final class EntropyGate implements Gate {
  private final double theta;
  private double lastSent;

  EntropyGate(double theta, double priorEntropy) {
    this.theta = theta;
    this.lastSent = priorEntropy;
  }

  @Override
  public boolean admit(double entropy) {
    boolean moved = Math.abs(entropy - lastSent) >= theta;
    if (moved) {
      lastSent = entropy;
    }
    return moved;
  }
}
