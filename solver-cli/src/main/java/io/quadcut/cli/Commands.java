package io.quadcut.cli;

import java.io.File;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The whole command line as picocli sees it, with its help, suggestions and completion. */
final class Commands {
  private static final String COMPLETION = "completion";

  private Commands() {}

  /** Returns the commands that declare their options by annotations. Each is a Callable. */
  private static List<Callable<Integer>> annotated(Terminal terminal) {
    return List.of(
        new ConvertCommand(terminal),
        new InfoCommand(terminal),
        new CheckCommand(terminal),
        new CertifyCommand(terminal),
        new ResidentCommand());
  }

  /** Returns the command that the arguments ask for. */
  static Callable<Integer> parse(Terminal terminal, String[] args) {
    CommandLine root = tree(terminal);
    ParseResult parsed;
    try {
      parsed = root.parseArgs(args);
    } catch (ParameterException e) {
      throw new UsageException(explain(e), e);
    }
    if (CommandLine.printHelpIfRequested(parsed)) {
      return () -> Main.SUCCESS;
    }
    ParseResult chosen = parsed.subcommand();
    if (chosen == null) {
      root.usage(terminal.err());
      return () -> Main.BAD_INPUT;
    }
    Object command = chosen.commandSpec().userObject();
    if (command instanceof Verb verb) {
      return arguments(verb, chosen).command(terminal);
    }
    return () -> (Integer) ((Callable<?>) command).call();
  }

  static CommandLine tree(Terminal terminal) {
    CommandSpec spec = CommandSpec.create().name("quadcut").version("Quadcut " + Version.number());
    spec.addOption(
        OptionSpec.builder("-v", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    describe(
        spec,
        "Proves global optima of mixed-integer quadratically constrained programs.",
        List.of(
            "quadcut solve model.lp",
            "quadcut bound model.lp --relaxation rlt-psd",
            "quadcut solve --help",
            "quadcut STUB -AMPL time_limit=60   (as AMPL, Pyomo and JuMP call it)"));
    CommandLine root = new CommandLine(spec);
    for (Verb verb : Verb.values()) {
      root.addSubcommand(verb.spelling, spec(verb));
    }
    for (Callable<Integer> command : annotated(terminal)) {
      root.addSubcommand(command);
    }
    root.addSubcommand(COMPLETION, completion(root, terminal));
    root.addSubcommand(new CommandLine.HelpCommand());
    addHelpOption(root);
    return root.setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF));
  }

  private static void addHelpOption(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    command.getSubcommands().values().forEach(Commands::addHelpOption);
  }

  private static CommandSpec spec(Verb verb) {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(verb);
    describe(spec, verb.help, verb.examples);
    if (verb.readsModel()) {
      // File makes the completion script offer file names; the value is read as it was typed.
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel("FILE")
              .index("0")
              .required(true)
              .type(File.class)
              .description(Inputs.MODEL_HELP)
              .build());
    }
    for (Flag flag : verb.flags) {
      spec.addOption(option(flag));
    }
    return spec;
  }

  private static OptionSpec option(Flag flag) {
    OptionSpec.Builder option = OptionSpec.builder(flag.spelling).description(flag.help);
    if (flag.isSwitch()) {
      return option.type(boolean.class).arity("0").build();
    }
    boolean isFile = flag.label.equals("FILE") || flag.label.equals("JAR");
    Class<?> type = isFile ? File.class : String.class;
    if (flag == Flag.SDP) {
      option.completionCandidates(List.of("auto", "on", "off"));
    }
    return option
        .paramLabel(flag.label)
        .arity("1")
        .type(flag.isRepeatable() ? List.class : type)
        .auxiliaryTypes(type)
        .build();
  }

  private static CommandSpec completion(CommandLine root, Terminal terminal) {
    Callable<Integer> print =
        () -> {
          terminal.out().print(AutoComplete.bash("quadcut", root));
          return Main.SUCCESS;
        };
    CommandSpec spec = CommandSpec.wrapWithoutInspection(print);
    describe(
        spec,
        "Print the completion script for bash and zsh.",
        List.of("source <(quadcut completion)"));
    return spec;
  }

  private static void describe(CommandSpec spec, String description, List<String> examples) {
    spec.usageMessage()
        .description(description)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .footerHeading("%nExamples:%n")
        .footer(examples.stream().map(example -> "  " + example).toArray(String[]::new));
  }

  private static Arguments arguments(Verb verb, ParseResult parsed) {
    Map<Flag, List<String>> values = new EnumMap<>(Flag.class);
    for (Flag flag : verb.flags) {
      OptionSpec option = parsed.matchedOption(flag.spelling);
      if (option != null) {
        values.put(flag, option.originalStringValues());
      }
    }
    String file =
        verb.readsModel() ? parsed.matchedPositional(0).originalStringValues().get(0) : "";
    return new Arguments(verb, file, values);
  }

  /** Returns picocli's complaint in one line, with the nearest spelling or else where to look. */
  private static String explain(ParameterException e) {
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    String help = "; see " + spec.qualifiedName() + " --help";
    if (!(e instanceof UnmatchedArgumentException unmatched)) {
      return e.getMessage() + help;
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      String name = word.split("=", 2)[0];
      return "unknown option " + name + Spelling.hint(name, spec.optionsMap().keySet(), help);
    }
    if (spec.subcommands().isEmpty()) {
      return "unexpected argument '" + word + "'" + help;
    }
    String otherwise = word.contains(".") ? "; did you mean quadcut solve " + word + "?" : help;
    return "unknown command '"
        + word
        + "'"
        + Spelling.hint(word, spec.subcommands().keySet(), otherwise);
  }
}
