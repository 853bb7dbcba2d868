package io.quadcut.spark;

import io.quadcut.function.UnivariateFunction;
import java.io.Serializable;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Packs functions for their way to an executor. */
final class PortableFunctions {
  private PortableFunctions() {}

  /** A function that is a record, as the built-in ones are, by its components. */
  record Remake(Class<?> type, Object[] components) implements Serializable {}

  static @Nullable Serializable pack(@Nullable UnivariateFunction function) {
    if (function == null || function instanceof Serializable) {
      return (Serializable) function;
    }
    String refusal =
        "the function " + function.name() + " must be Serializable, or a public record";
    RecordComponent[] parts = function.getClass().getRecordComponents();
    if (parts == null) {
      throw new IllegalArgumentException(refusal);
    }
    Object[] components = new Object[parts.length];
    try {
      for (int k = 0; k < parts.length; k++) {
        components[k] = parts[k].getAccessor().invoke(function);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(refusal, e);
    }
    return new Remake(function.getClass(), components);
  }

  static @Nullable UnivariateFunction unpack(@Nullable Serializable packed) {
    if (!(packed instanceof Remake remake)) {
      return (UnivariateFunction) packed;
    }
    Class<?>[] types =
        Arrays.stream(remake.type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      return remake
          .type
          .asSubclass(UnivariateFunction.class)
          .getConstructor(types)
          .newInstance(remake.components);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          remake.type.getName() + " must be Serializable, or a public record", e);
    }
  }
}
