package io.quadcut.lp;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Copies a folder out of a jar so that neither a crash nor another process sees half a file. */
final class JarFolder {
  private JarFolder() {}

  /**
   * Copies a jar's entry and the files beside it, except those that are there already. The entry
   * itself comes last, so that its presence vouches for the rest.
   */
  static void unpack(URL entry, Path target) throws IOException {
    if (!(entry.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException(entry + " is not in a jar");
    }
    connection.setUseCaches(false);
    Files.createDirectories(target);
    // An interrupt would close the channel, and is meant for the solve.
    boolean interrupted = Thread.interrupted();
    try (FileChannel lock = FileChannel.open(target.resolve(".lock"), CREATE, WRITE);
        JarFile jar = connection.getJarFile()) {
      lock.lock(); // Held until the channel closes or the process dies.
      String last = connection.getEntryName();
      String folder = last.substring(0, last.lastIndexOf('/') + 1);
      for (JarEntry file : Collections.list(jar.entries())) {
        String name = file.getName();
        if (name.startsWith(folder) && !file.isDirectory() && !name.equals(last)) {
          copy(jar, file, target);
        }
      }
      copy(jar, jar.getJarEntry(last), target);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void copy(JarFile jar, JarEntry entry, Path folder) throws IOException {
    Path file = folder.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
    if (Files.exists(file) && Files.size(file) == entry.getSize()) {
      return;
    }
    Path partial = folder.resolve(".partial");
    try (InputStream in = jar.getInputStream(entry);
        FileOutputStream out = new FileOutputStream(partial.toFile())) {
      in.transferTo(out);
      out.getFD().sync();
    }
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
