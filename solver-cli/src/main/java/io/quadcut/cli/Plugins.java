package io.quadcut.cli;

import io.quadcut.branch.BranchingRule;
import io.quadcut.cut.CutGenerator;
import io.quadcut.heuristic.PrimalHeuristic;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;

/** Opens the jars that --plugin names. */
final class Plugins {
  private static final String SERVICES = "META-INF/services/";

  private static final List<Class<?>> KINDS =
      List.of(CutGenerator.class, BranchingRule.class, PrimalHeuristic.class);

  private Plugins() {}

  /**
   * Returns a loader that sees the jars and Quadcut. One jar must declare a plug-in; the others may
   * be its libraries.
   */
  static ClassLoader load(List<String> names) {
    URL[] urls = new URL[names.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = locate(Arguments.toPath(names.get(i)));
    }
    URLClassLoader loader = new URLClassLoader(urls, Plugins.class.getClassLoader());
    for (Class<?> kind : KINDS) {
      if (loader.findResource(SERVICES + kind.getName()) != null) {
        return loader;
      }
    }
    throw new UsageException(
        String.join(", ", names)
            + ": no cut generator is declared; name its class in "
            + SERVICES
            + CutGenerator.class.getName()
            + ", or likewise a BranchingRule or a PrimalHeuristic");
  }

  private static URL locate(Path path) {
    if (!Files.exists(path)) {
      throw new UsageException(path + ": no such file");
    }
    try {
      if (!Files.isDirectory(path)) {
        new JarFile(path.toFile()).close();
      }
      return path.toUri().toURL();
    } catch (IOException e) {
      throw new UsageException(path + ": cannot be read as a jar (" + e.getMessage() + ")", e);
    }
  }
}
