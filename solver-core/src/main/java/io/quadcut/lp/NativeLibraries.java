package io.quadcut.lp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.slf4j.LoggerFactory;

/**
 * Loads OR-Tools' native code from the user's cache folder.
 *
 * <p>OR-Tools' own loader unpacks 70 MB into a temporary folder on every start. This unpacks them
 * once for each version, and leaves the job to that loader only where the cache cannot be used.
 */
public final class NativeLibraries {
  private static final String JAR_PREFIX = "ortools-java-";
  private static final String VERSION_FILE =
      "/META-INF/maven/com.google.ortools/ortools-java/pom.properties";

  /** Windows does not look beside a library for what it needs, so these are loaded in order. */
  private static final List<String> WINDOWS_DEPENDENCIES =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools");

  private static volatile boolean loaded;
  private static volatile boolean isFromCache;

  private NativeLibraries() {}

  /**
   * Returns once the native code is loaded. Any thread may call this, any number of times.
   *
   * @throws IllegalStateException if it cannot be loaded on this machine
   */
  public static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  /** Starts loading on another thread, so that a later {@link #load} has less to wait for. */
  public static void loadInBackground() {
    if (!loaded) {
      new Preload().start();
    }
  }

  /** Loads the native code, and returns the file of the library whose name starts so. */
  static Path find(String name) throws IOException {
    load();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder(), name + ".*")) {
      for (Path file : files) {
        if (isFromCache) {
          return file;
        }
      }
    }
    throw new IOException("the cache has not supplied " + name);
  }

  private static Path folder() throws IOException {
    return cacheFolder().resolve("ortools-" + platform() + "-" + version()).toAbsolutePath();
  }

  private static synchronized void loadOnce() {
    if (loaded) {
      return;
    }
    try {
      loadFromCache();
      isFromCache = true;
    } catch (IOException
        | InvalidPathException
        | OverlappingFileLockException
        | UnsatisfiedLinkError e) {
      LoggerFactory.getLogger(NativeLibraries.class)
          .info("cannot use the cache for OR-Tools, so each start is slower: {}", e.toString());
      loadFromTemporaryFolder();
    }
    loaded = true;
  }

  private static void loadFromCache() throws IOException {
    String resources = "ortools-" + platform();
    Path folder = folder();
    List<String> files = new ArrayList<>();
    for (String name : isWindows() ? WINDOWS_DEPENDENCIES : List.<String>of()) {
      files.add(System.mapLibraryName(name));
    }
    String entryPoint = System.mapLibraryName("jniortools");
    files.add(entryPoint);
    // The entry point is unpacked last, so only a cache cleaner can make this first attempt fail.
    if (Files.exists(folder.resolve(entryPoint)) && tryLoad(folder, files)) {
      return;
    }
    URL source = Loader.class.getResource("/" + resources + "/" + entryPoint);
    if (source == null) {
      throw new IOException(resources + " is not on the class path");
    }
    JarFolder.unpack(source, folder);
    loadAll(folder, files);
  }

  private static boolean tryLoad(Path folder, List<String> files) {
    try {
      loadAll(folder, files);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  private static void loadAll(Path folder, List<String> files) {
    for (String file : files) {
      System.load(folder.resolve(file).toString());
    }
  }

  private static void loadFromTemporaryFolder() {
    try {
      Loader.loadNativeLibraries();
      // That loader hides some of its failures; a native call does not.
      MPSolver.infinity();
    } catch (RuntimeException | LinkageError e) {
      throw new IllegalStateException(
          "cannot load OR-Tools for "
              + platform()
              + "; set QUADCUT_CACHE to a folder that may be written and executed ("
              + e
              + ")",
          e);
    }
  }

  /** Returns the version of the Java half, which the native half must match. */
  private static String version() throws IOException {
    // The jar's name spares opening every jar ahead of it on the class path.
    CodeSource source = Loader.class.getProtectionDomain().getCodeSource();
    String location = source == null ? "" : String.valueOf(source.getLocation());
    int start = location.lastIndexOf('/') + 1;
    if (location.startsWith(JAR_PREFIX, start) && location.endsWith(".jar")) {
      return location.substring(start + JAR_PREFIX.length(), location.length() - ".jar".length());
    }
    try (InputStream in = Loader.class.getResourceAsStream(VERSION_FILE)) {
      if (in == null) {
        throw new IOException(VERSION_FILE + " is not on the class path");
      }
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version");
    }
  }

  /** Returns the platform as OR-Tools names it. */
  private static String platform() {
    String arch = System.getProperty("os.arch");
    String system = isWindows() ? "win32" : isMac() ? "darwin" : "linux";
    return system + "-" + (arch.equals("amd64") || arch.equals("x86_64") ? "x86-64" : arch);
  }

  /** Returns a folder of the user's own: code from a shared one could be anybody's. */
  private static Path cacheFolder() throws IOException {
    String chosen = System.getenv("QUADCUT_CACHE");
    if (chosen != null && !chosen.isEmpty()) {
      return Path.of(chosen);
    }
    String base = System.getenv(isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    if (base != null && Path.of(base).isAbsolute()) {
      return Path.of(base, "quadcut");
    }
    String variable = System.getenv("HOME");
    Path home = Path.of(variable == null ? System.getProperty("user.home") : variable);
    if (!home.isAbsolute()) {
      throw new IOException("there is no home folder");
    }
    return home.resolve(isMac() ? "Library/Caches/quadcut" : ".cache/quadcut");
  }

  private static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  private static boolean isMac() {
    return System.getProperty("os.name").startsWith("Mac");
  }

  private static final class Preload extends Thread {
    Preload() {
      super("quadcut-natives");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        load();
      } catch (IllegalStateException e) {
        // Whoever needs the libraries tries again, and gets the failure.
        LoggerFactory.getLogger(NativeLibraries.class).debug("loading ahead failed", e);
      }
    }
  }
}
