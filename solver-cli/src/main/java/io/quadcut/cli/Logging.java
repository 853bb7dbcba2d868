package io.quadcut.cli;

import ch.qos.logback.classic.LoggerContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sends the library's log to standard error through Logback, which starts only with the first
 * message. Most runs have none, and are spared its start-up.
 */
public final class Logging implements SLF4JServiceProvider, ILoggerFactory {
  private static volatile boolean verbose;

  private final IMarkerFactory markers = new BasicMarkerFactory();

  /** SLF4J calls this. */
  public Logging() {}

  /** Makes this the provider. It must run before the first logger is asked for. */
  static void install() {
    System.setProperty("slf4j.provider", "io.quadcut.cli.Logging");
    System.setProperty("slf4j.internal.verbosity", "WARN");
  }

  /** Lets through all but trace messages, where the default is warnings and errors. */
  static void beVerbose() {
    verbose = true;
  }

  static boolean isVerbose() {
    return verbose;
  }

  @Override
  public Logger getLogger(String name) {
    return new Deferred(name);
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return this;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}

  /** The JVM initialises this class, and so Logback, on first use. */
  private static final class Logback {
    static final LoggerContext CONTEXT = LogFormat.start();
  }

  private static final class Deferred extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    Deferred(String name) {
      this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return verbose;
    }

    @Override
    public boolean isInfoEnabled() {
      return verbose;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return Deferred.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable cause) {
      Logback.CONTEXT
          .getLogger(name)
          .log(marker, getFullyQualifiedCallerName(), level.toInt(), pattern, arguments, cause);
    }
  }
}
