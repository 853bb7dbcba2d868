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

/** Finds the installed plug-ins. */
final class Installed {
  private Installed() {}

  /** Returns the plug-ins that were added, and then the installed ones of their kind. */
  static <T> List<Supplier<? extends T>> after(
      List<Supplier<? extends T>> added, Class<T> service, String kind, ClassLoader loader) {
    List<Supplier<? extends T>> all = new ArrayList<>(added);
    try {
      Iterator<ServiceLoader.Provider<T>> installed =
          ServiceLoader.load(service, loader).stream().iterator();
      while (installed.hasNext()) {
        ServiceLoader.Provider<T> provider = installed.next();
        provider.get(); // A constructor that throws is reported here, under its kind.
        all.add(provider);
      }
    } catch (ServiceConfigurationError e) {
      throw new PluginException("cannot load a " + kind + ": " + e.getMessage(), e);
    }
    return all;
  }

  /** Returns the installed generators of the given names (null for all), then the added ones. */
  static List<Supplier<? extends CutGenerator>> generators(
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
