package io.quadcut.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Packs what travels into bytes, by the serialisation that Spark uses for code. The serializer that
 * a user has chosen for data, such as Kryo, then meets no record.
 */
final class Parcels {
  private Parcels() {}

  static byte[] pack(Serializable content) {
    ByteBuffer buffer = serializer().serialize(content, ClassTag.apply(Serializable.class));
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  /** The jars that Spark has fetched are in the thread's class loader. */
  static <T> T unpack(byte[] bytes, Class<T> type) {
    return serializer()
        .deserialize(
            ByteBuffer.wrap(bytes),
            Thread.currentThread().getContextClassLoader(),
            ClassTag.<T>apply(type));
  }

  private static SerializerInstance serializer() {
    return SparkEnv.get().closureSerializer().newInstance();
  }
}
