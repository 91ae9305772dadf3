package beliefwire.api;

/** How an agent chooses where to go. */
public interface Movement extends Plugin {
  /** Called for each agent at the start of each episode. */
  Walker start(Self self);

  /** One agent's movement for one episode. One thread owns it. */
  interface Walker {
    /**
     * Called at every tick, after fusing. The agent takes one step along a shortest way to the
     * goal, up or down before left or right, and stays if it is there or the goal is blocked.
     *
     * @return any cell
     */
    int goal();
  }
}
