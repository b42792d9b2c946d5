package dev.hopline.source.fetch;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import javax.net.SocketFactory;

/**
 * A socket factory that checks the IP address at the moment of connecting. A check of the URL or of
 * an earlier look-up would miss DNS rebinding.
 */
final class GuardedSockets extends SocketFactory {
  /** The rules do not permit the address. Nothing was sent to it. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final AddressRules rules;

  GuardedSockets(AddressRules rules) {
    this.rules = rules;
  }

  @Override
  public Socket createSocket() {
    return new Socket(Proxy.NO_PROXY) {
      @Override
      public void connect(SocketAddress endpoint, int timeoutMillis) throws IOException {
        if (!(endpoint instanceof InetSocketAddress target)
            || target.isUnresolved()
            || !rules.permits(target.getHostString(), target.getAddress())) {
          throw new Refusal();
        }
        super.connect(endpoint, timeoutMillis);
      }
    };
  }

  // OkHttp connects its sockets itself, so it needs none of the following.

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw new Refusal();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    throw new Refusal();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    throw new Refusal();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    throw new Refusal();
  }
}
