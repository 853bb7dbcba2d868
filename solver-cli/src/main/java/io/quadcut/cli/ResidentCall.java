package io.quadcut.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.quadcut.Cancellation;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The three named pipes of one client of a {@link Resident} process. A shell can use those without
 * another program, which it cannot do with a socket.
 *
 * <ul>
 *   <li>"request" has the working folder, quadcut_options, the number of arguments and the
 *       arguments, each ended by a zero byte. A further line is the exit code of a signal. The pipe
 *       ends when the client does.
 *   <li>"reply" begins with a line of the state, the process id and the number of calls answered.
 *       Then "out N" and "err N" are lines that N bytes follow, and "input" asks for standard
 *       input. The last line is "exit CODE", or "declined" if the client is to start a process of
 *       its own.
 *   <li>"input" has standard input, once that is asked for.
 * </ul>
 */
final class ResidentCall implements AutoCloseable {
  /** The exit code of a client that has been killed. */
  static final int GONE = 137;

  /** How Java decodes the arguments of a process, and encodes the names of files. */
  private static final Charset NATIVE =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private final InputStream request;
  private final OutputStream reply;
  private final InputStream input;

  private ResidentCall(InputStream request, OutputStream reply, InputStream input) {
    this.request = new BufferedInputStream(request);
    this.reply = reply;
    this.input = input;
  }

  /**
   * Opens a client's pipes and removes their names, unless it has given up and removed them itself.
   */
  static Optional<ResidentCall> open(Path folder, String name) {
    List<Path> pipes =
        List.of(
            folder.resolve(name + ".request"),
            folder.resolve(name + ".reply"),
            folder.resolve(name + ".input"));
    List<Closeable> opened = new ArrayList<>();
    try {
      InputStream request = reading(pipes.get(0));
      opened.add(request);
      OutputStream reply = writing(pipes.get(1));
      opened.add(reply);
      InputStream input = reading(pipes.get(2));
      opened.add(input);
      for (Path pipe : pipes) {
        Files.deleteIfExists(pipe);
      }
      return Optional.of(new ResidentCall(request, reply, input));
    } catch (IOException e) {
      opened.forEach(ResidentCall::closeQuietly);
      return Optional.empty();
    }
  }

  /** Opens a pipe at once: while it is open both ways, opening one way waits for nobody. */
  static InputStream reading(Path pipe) throws IOException {
    FileChannel both = FileChannel.open(pipe, READ, WRITE);
    try (both) {
      return new FileInputStream(pipe.toFile());
    }
  }

  private static OutputStream writing(Path pipe) throws IOException {
    FileChannel both = FileChannel.open(pipe, READ, WRITE);
    try (both) {
      return new FileOutputStream(pipe.toFile());
    }
  }

  void greet(String state, long answered) {
    say(state + " " + ProcessHandle.current().pid() + " " + answered);
  }

  /**
   * Reads what the client asks for.
   *
   * @throws IllegalArgumentException if that is malformed
   */
  ResidentRequest readRequest() throws IOException {
    Path folder = Path.of(field('\0'));
    String amplOptions = field('\0');
    List<String> arguments = new ArrayList<>();
    for (int left = Integer.parseInt(field('\0')); left > 0; left--) {
      arguments.add(field('\0'));
    }
    return new ResidentRequest(folder, amplOptions, arguments);
  }

  /** Waits for a signal or the client's end, and returns the exit code that belongs to it. */
  int awaitSignal() {
    try {
      return Integer.parseInt(field('\n'));
    } catch (IOException | NumberFormatException e) {
      return GONE;
    }
  }

  Terminal terminal(ResidentRequest asked) {
    return new Terminal(
        new StandardInput(),
        new PrintWriter(stream("out"), false, UTF_8),
        new PrintWriter(stream("err"), true, UTF_8),
        new Cancellation(),
        asked.amplOptions());
  }

  /** Returns the client's "out" or "err". */
  OutputStream stream(String kind) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.writeBytes((kind + " " + length + "\n").getBytes(US_ASCII));
        for (int k = offset; k < offset + length; k++) {
          frame.write(bytes[k] == 0 ? '?' : bytes[k]); // A shell's strings cannot hold a zero.
        }
        send(frame.toByteArray());
      }
    };
  }

  void decline() {
    say("declined");
  }

  void exit(int code) {
    say("exit " + code);
  }

  @Override
  public void close() {
    List.of(reply, request, input).forEach(ResidentCall::closeQuietly);
  }

  private String field(char end) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int next = request.read(); next != end; next = request.read()) {
      if (next < 0) {
        throw new IOException("the client has gone");
      }
      bytes.write(next);
    }
    return bytes.toString(NATIVE);
  }

  private void say(String line) {
    send((line + "\n").getBytes(US_ASCII));
  }

  private synchronized void send(byte[] frame) {
    try {
      reply.write(frame);
    } catch (IOException e) {
      // The client has gone, which its other pipe shows too.
    }
  }

  private static void closeQuietly(Closeable pipe) {
    try {
      pipe.close();
    } catch (IOException e) {
      // Nothing is buffered, so nothing is lost.
    }
  }

  /** Leaves the client's input to whoever comes next, unless the command reads it. */
  private final class StandardInput extends InputStream {
    private boolean isAskedFor;

    @Override
    public int read() throws IOException {
      return source().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return source().read(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
      return source().available();
    }

    private InputStream source() {
      if (!isAskedFor) {
        isAskedFor = true;
        say("input");
      }
      return input;
    }
  }
}
