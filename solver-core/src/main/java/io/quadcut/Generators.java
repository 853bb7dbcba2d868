package io.quadcut;

import io.quadcut.cut.CutGenerator;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the installed cut generators and picks among them by name. */
final class Generators {
  private Generators() {}

  /** Returns the installed generators of the given names (null for all), then the added ones. */
  static List<Supplier<? extends CutGenerator>> select(
      ClassLoader loader,
      @Nullable Set<String> names,
      List<Supplier<? extends CutGenerator>> added) {
    List<Supplier<? extends CutGenerator>> chosen = new ArrayList<>();
    Set<String> known = new TreeSet<>();
    try {
      Iterator<ServiceLoader.Provider<CutGenerator>> installed =
          ServiceLoader.load(CutGenerator.class, loader).stream().iterator();
      while (installed.hasNext()) {
        ServiceLoader.Provider<CutGenerator> provider = installed.next();
        String name = provider.get().name();
        known.add(name);
        if (names == null || names.contains(name)) {
          chosen.add(provider);
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new PluginException("cannot load a cut generator: " + e.getMessage(), e);
    }
    for (String name : names == null ? Set.<String>of() : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "no cut generator is named " + name + "; there are " + String.join(", ", known));
      }
    }
    chosen.addAll(added);
    return List.copyOf(chosen);
  }
}
