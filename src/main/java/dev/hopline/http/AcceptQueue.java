package dev.hopline.http;

import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;

/**
 * Enlarges the listen backlog. With Java's default of 50, one tenant's burst of connections makes
 * the system drop or reset those of all tenants. It is a listener because Javalin adds its
 * connector just before the start.
 */
record AcceptQueue(Server server) implements LifeCycle.Listener {
  private static final int CONNECTIONS = 4_096;

  @Override
  public void lifeCycleStarting(LifeCycle starting) {
    for (Connector connector : server.getConnectors()) {
      ((ServerConnector) connector).setAcceptQueueSize(CONNECTIONS);
    }
  }
}
