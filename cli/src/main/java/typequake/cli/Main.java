package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import typequake.crawler.files.Documents;
import typequake.results.store.Database;

/** The {@code typequake} command. */
@Command(
    name = "typequake",
    description = "Finds fragile declarations in npm packages, and proves them with the compiler.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Distribution.class,
    usageHelpWidth = 100,
    sortOptions = false)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          ScanCommand.class,
          FixCommand.class,
          ReleaseCommand.class,
          SupportCommand.class,
          CompareCommand.class,
          BisectCommand.class,
          CrawlCommand.class,
          MergeCommand.class,
          QueryCommand.class,
          ReportCommand.class,
          ReproCommand.class,
          ExplainCommand.class,
          ExportCommand.class,
          CacheCommand.class);

  final Surroundings surroundings;

  private Main(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  public static void main(String[] arguments) {
    CompletableFuture<Void> loading = CompletableFuture.runAsync(Main::loadLibraries);
    Surroundings process = new Surroundings(System.getenv(), Path.of(""));
    int exitCode = run(process, writer(FileDescriptor.out), writer(FileDescriptor.err), arguments);
    // Exiting is not safe while a native library loads. A command that needs it meets any failure.
    loading.exceptionally(failure -> null).join();
    ClassArchive.renew();
    System.exit(exitCode);
  }

  /** What nearly every command needs, and another core can load while the arguments are read. */
  private static void loadLibraries() {
    Documents.JSON.createObjectNode();
    Database.loadDriver();
  }

  /** Runs one command, and gives its exit code. */
  static int run(Surroundings surroundings, PrintWriter out, PrintWriter err, String... arguments) {
    Failures failures = new Failures();
    try {
      int exitCode =
          commandLine(surroundings, arguments)
              .setOut(CommandGuard.around(out))
              .setErr(CommandGuard.around(err))
              // "@types/node" is a package, not a file of arguments.
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler(failures)
              .setExecutionExceptionHandler(failures)
              .execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
      // A PrintWriter keeps a full disk or a closed pipe to itself.
      if (out.checkError()) {
        err.println("typequake: standard output could not be written in full");
        return ExitCode.UNFINISHED;
      }
      return exitCode;
    } catch (OutOfMemoryError e) {
      // Java's own exit code for this is 1, which would read as a finding.
      err.println("typequake: out of memory: set TYPEQUAKE_JAVA_OPTS=-Xmx4g, or lower --jobs");
      return ExitCode.UNFINISHED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading the options of every command takes a tenth of a second, so only the named one is. */
  private static CommandLine commandLine(Surroundings surroundings, String[] arguments) {
    CommandLine main = new CommandLine(new Main(surroundings));
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return main.addSubcommand(command);
      }
    }
    COMMANDS.forEach(main::addSubcommand);
    return main.addSubcommand(AutoComplete.GenerateCompletion.class)
        .addSubcommand(CommandLine.HelpCommand.class);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
