package beliefwire.workbench.broker;

import com.hivemq.configuration.info.SystemInformation;
import com.hivemq.configuration.info.SystemInformationImpl;
import java.io.File;
import java.util.UUID;

/**
 * Gives HiveMQ folders that do not exist. With persistence in memory it never makes them, so there
 * is nothing to clean up, even after {@code kill -9}, and no stray configuration to pick up.
 */
final class Homeless implements SystemInformation {
  private final File nowhere =
      new File(System.getProperty("java.io.tmpdir"), "beliefwire-broker-" + UUID.randomUUID());
  private final long started = System.currentTimeMillis();

  @Override
  public void init() {}

  /** The one version for which HiveMQ does not look for stored data to migrate. */
  @Override
  public String getHiveMQVersion() {
    return SystemInformationImpl.DEVELOPMENT_VERSION;
  }

  @Override
  public File getHiveMQHomeFolder() {
    return nowhere;
  }

  @Override
  public File getConfigFolder() {
    return nowhere;
  }

  @Override
  public File getLogFolder() {
    return nowhere;
  }

  @Override
  public File getDataFolder() {
    return nowhere;
  }

  @Override
  public File getExtensionsFolder() {
    return nowhere;
  }

  @Override
  public long getRunningSince() {
    return started;
  }

  @Override
  public int getProcessorCount() {
    return Runtime.getRuntime().availableProcessors();
  }

  @Override
  public boolean isEmbedded() {
    return true;
  }
}
