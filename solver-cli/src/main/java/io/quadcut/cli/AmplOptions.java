package io.quadcut.cli;

import io.quadcut.Parameter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The keywords of the AMPL protocol, which are the parameters, and the options of solve with _ for
 * -.
 */
final class AmplOptions {
  /** What other AMPL solvers call the same options. */
  private static final Map<String, Flag> SYNONYMS =
      Map.of(
          "timelimit", Flag.TIME_LIMIT,
          "timelim", Flag.TIME_LIMIT,
          "maxtime", Flag.TIME_LIMIT,
          "nodelimit", Flag.NODE_LIMIT,
          "nodelim", Flag.NODE_LIMIT,
          "mipgap", Flag.GAP,
          "mipgapabs", Flag.ABS_GAP,
          "absgap", Flag.ABS_GAP,
          "multiobj", Flag.ALL_OBJECTIVES);

  private final Map<String, Flag> keywords = new LinkedHashMap<>();
  private final Map<Flag, List<String>> values = new EnumMap<>(Flag.class);

  AmplOptions() {
    for (Flag flag : Verb.SOLVE.flags) {
      if (flag != Flag.JSON && flag != Flag.FORMAT && flag != Flag.SET) {
        keywords.put(flag.spelling.substring("--".length()).replace('-', '_'), flag);
      }
    }
  }

  /** Prints the answer to -=. */
  void list(PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    keywords.forEach(
        (key, flag) ->
            rows.add(List.of(key + "=" + (flag.isSwitch() ? "0|1" : flag.label), flag.help)));
    for (Parameter<?> parameter : Parameter.all()) {
      if (keywords.containsKey(parameter.name())) {
        continue;
      }
      rows.add(
          List.of(
              parameter.name() + "=" + parameter.defaultText(),
              parameter.description() + ": " + parameter.values() + "."));
    }
    rows.add(List.of("outlev=0|1", "The opposite of quiet."));
    rows.add(List.of("wantsol=N", "Accepted as by every AMPL solver; STUB.sol is always written."));
    new Table(List.of(), 2, rows).print(out);
  }

  Map<Flag, List<String>> values() {
    return values;
  }

  /** Reads the value of quadcut_options, in which quotes hold blanks within a value. */
  void readText(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    for (char c : (text + " ").toCharArray()) {
      boolean opens = quote == 0 && (word.length() == 0 || word.charAt(word.length() - 1) == '=');
      if ((opens && (c == '"' || c == '\'')) || (quote != 0 && c == quote)) {
        quote = quote == 0 ? c : 0;
      } else if (quote != 0 || c > ' ') {
        word.append(c);
      } else if (word.length() > 0) {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    if (quote != 0) {
      throw new UsageException("quadcut_options has a quote that is not closed");
    }
    readWords(words);
  }

  /** Reads key=value, key = value and key value. A later value replaces an earlier one. */
  void readWords(List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean hasNext = i + 1 < words.size();
      if (word.indexOf('=') < 0 && hasNext && words.get(i + 1).startsWith("=")) {
        word += words.get(++i);
      }
      int equals = word.indexOf('=');
      String key = (equals < 0 ? word : word.substring(0, equals)).strip();
      key = key.toLowerCase(Locale.ROOT).replace('-', '_');
      String value = equals < 0 ? "" : word.substring(equals + 1).strip();
      Flag flag = keywords.getOrDefault(key, SYNONYMS.get(key));
      String next = i + 1 < words.size() ? words.get(i + 1) : "";
      if (flag != null && flag.isSwitch() && equals < 0 && !next.equals("0") && !next.equals("1")) {
        value = "1";
      } else if (value.isEmpty()) {
        value = next;
        i++;
      }
      if (flag != null) {
        set(key, flag, unquoted(value));
      } else if (Parameter.named(key).isPresent()) {
        set(key, Flag.SET, value.isEmpty() ? value : key + "=" + unquoted(value));
      } else if (key.equals("outlev")) {
        set(key, Flag.QUIET, unquoted(value).equals("0") ? "1" : "0");
      } else if (!key.equals("wantsol")) {
        List<String> known = new ArrayList<>(keywords.keySet());
        Parameter.all().forEach(parameter -> known.add(parameter.name()));
        String hint = Spelling.hint(key, known, "; quadcut -= lists them");
        throw new UsageException("unknown option '" + key + "'" + hint);
      }
    }
  }

  private void set(String key, Flag flag, String value) {
    if (value.isEmpty()) {
      throw new UsageException("the option " + key + " needs a value");
    }
    if (flag.isSwitch()) {
      if (isOn(key, value)) {
        values.put(flag, List.of());
      } else {
        values.remove(flag);
      }
      return;
    }
    List<String> all =
        new ArrayList<>(flag.isRepeatable() ? values.getOrDefault(flag, List.of()) : List.of());
    all.remove(value);
    all.add(value);
    values.put(flag, all);
  }

  private static boolean isOn(String key, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "1", "true", "yes" -> true;
      case "0", "false", "no" -> false;
      default ->
          throw new UsageException("the option " + key + " needs 0 or 1, not '" + value + "'");
    };
  }

  /** JuMP leaves the quotes around a string. */
  private static String unquoted(String value) {
    int last = value.length() - 1;
    boolean quoted =
        last > 0 && "\"'".indexOf(value.charAt(0)) >= 0 && value.charAt(last) == value.charAt(0);
    return quoted ? value.substring(1, last) : value;
  }
}
