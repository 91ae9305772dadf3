package beliefwire.channel;

import beliefwire.v1.Envelope;

/**
 * One summary on its way to all other agents.
 *
 * @param senders how many agents sent in its tick, itself included
 */
record Broadcast(Episode episode, Envelope envelope, int senders) {}
