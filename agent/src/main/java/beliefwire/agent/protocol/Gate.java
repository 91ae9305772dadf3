package beliefwire.agent.protocol;

/** Decides whether a summary is worth sending. */
interface Gate {
  Gate OPEN = entropy -> true;

  boolean admit(double entropy);
}
