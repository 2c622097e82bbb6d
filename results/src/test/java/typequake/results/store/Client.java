package typequake.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A plain DuckDB client in a process of its own. It holds the file until its input ends. */
final class Client {
  private Client() {}

  /** Prints the first value of each query. */
  static Process start(String classPath, Path file, List<String> queries) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", classPath, Client.class.getName(), file.toString()));
    command.addAll(queries);
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  public static void main(String[] arguments) throws SQLException, IOException {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + arguments[0]);
        Statement statement = connection.createStatement()) {
      for (String sql : List.of(arguments).subList(1, arguments.length)) {
        try (ResultSet rows = statement.executeQuery(sql)) {
          out.println(rows.next() ? rows.getString(1) : "no rows");
        }
      }
      System.in.readAllBytes();
    }
  }
}
