package io.quadcut.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the API that docs/java-api.md defines, a line for each type, supertype and member. */
final class Signatures {
  static final String[] PACKAGES = {
    "io.quadcut",
    "io.quadcut.branch",
    "io.quadcut.checker",
    "io.quadcut.cut",
    "io.quadcut.function",
    "io.quadcut.heuristic",
    "io.quadcut.io",
    "io.quadcut.model",
    "io.quadcut.verify"
  };

  private static final Pattern NOT_FOR_USERS =
      Pattern.compile(
          "Solver.Engine|\\.Options\\b|RelaxationCatalog|FunctionRow|AsWritten|Derivation.(Kind|Step)|\\.Definition\\b|PluginException\\(");

  private Signatures() {}

  /** Prints the list for the jars on the class path, which is how a release's file is made. */
  public static void main(String[] args) {
    all().forEach(System.out::println);
  }

  static Set<String> all() {
    Set<String> lines = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter().importPackages("io.quadcut").that(resideInAnyPackage(PACKAGES))) {
      if (isVisible(type.reflect())) {
        add(type.reflect(), lines);
      }
    }
    lines.removeIf(line -> NOT_FOR_USERS.matcher(line).find());
    return lines;
  }

  private static void add(Class<?> type, Set<String> lines) {
    String owner = type.getName() + ": ";
    lines.add(owner + type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> lines.add(owner + "extends " + parent.getTypeName()));
    for (Field field : type.getFields()) {
      lines.add(owner + field.toGenericString());
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      lines.add(owner + constructor.toGenericString());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
        lines.add(owner + method.toGenericString().replace("synchronized ", ""));
      }
    }
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }
}
