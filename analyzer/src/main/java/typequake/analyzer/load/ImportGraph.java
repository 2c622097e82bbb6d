package typequake.analyzer.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typequake.compiler.Program;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Which of a package's files load which others. */
public final class ImportGraph {
  private final Workspace workspace;
  private final Program program;
  private final Set<String> loaded;
  private final Map<String, Set<String>> edges = new HashMap<>();
  private final Map<Node, String> imports = new HashMap<>();
  private final Set<String> own = new HashSet<>();
  private final Set<String> ambient = new HashSet<>();
  private boolean hasDependencies;

  public ImportGraph(Workspace workspace, Program program) {
    this.workspace = workspace;
    this.program = program;
    loaded = new HashSet<>(program.fileNames());
    List<String> files = program.fileNames().stream().filter(workspace::owns).toList();
    own.addAll(files);
    link(files);
    for (String path : files) {
      SourceFile file = program.file(path);
      if (file.isModule() ? !file.augmentations().isEmpty() : !file.statements().isEmpty()) {
        ambient.add(path);
      }
    }
  }

  /** The package's own files that come with these. */
  public Set<String> reach(Collection<String> starts) {
    return new TreeSet<>(walk(starts, own));
  }

  /** Those of the files that come with this one and that declare globals or augment a module. */
  public Set<String> footprint(String file) {
    if (ambient.isEmpty()) {
      return Set.of();
    }
    Set<String> reached = walk(List.of(file), own);
    reached.retainAll(ambient);
    return new TreeSet<>(reached);
  }

  /** The same as {@link #reach} with the files of dependencies, whose trees it has to fetch. */
  Set<String> reachWithDependencies(String start) {
    if (!hasDependencies) {
      hasDependencies = true;
      link(
          loaded.stream().filter(path -> workspace.has(path) && !edges.containsKey(path)).toList());
    }
    return walk(List.of(start), edges.keySet());
  }

  /** The first import in an entry's own files that brings a dependency's file along. */
  Optional<Node> importLeadingTo(String file, String entry) {
    Set<String> tried = new HashSet<>(own);
    return reach(List.of(entry)).stream()
        .flatMap(path -> program.file(path).imports().stream())
        .filter(
            specifier ->
                tried.add(targetOf(specifier))
                    && reachWithDependencies(targetOf(specifier)).contains(file))
        .findFirst();
  }

  /** The file that an import leads to; empty if none. */
  String targetOf(Node specifier) {
    return imports.getOrDefault(specifier, "");
  }

  private Set<String> walk(Collection<String> starts, Set<String> within) {
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(starts);
    while (!pending.isEmpty()) {
      String file = pending.pop();
      if (within.contains(file) && seen.add(file)) {
        pending.addAll(requireNonNull(edges.get(file)));
      }
    }
    return seen;
  }

  private void link(List<String> files) {
    List<Node> specifiers = new ArrayList<>();
    for (String path : files) {
      SourceFile file = program.file(path);
      specifiers.addAll(file.imports());
      Set<String> targets = new HashSet<>(program.referencedTypes(file));
      // The compiler tells which files it loaded, but not for which `/// <reference path>`.
      file.pathReferences().stream()
          .map(reference -> sibling(path, reference))
          .forEach(
              target ->
                  Stream.of("", ".ts", ".tsx", ".d.ts")
                      .map(target::concat)
                      .filter(loaded::contains)
                      .findFirst()
                      .ifPresent(targets::add));
      edges.put(path, targets);
    }
    program
        .resolvedImports(specifiers)
        .forEach(
            (specifier, target) -> {
              imports.put(specifier, target);
              requireNonNull(edges.get(specifier.file().path())).add(target);
            });
  }

  private static String sibling(String file, String relative) {
    Deque<String> parts = new ArrayDeque<>(List.of(file.split("/", -1)));
    parts.removeLast();
    for (String part : relative.replace('\\', '/').split("/", -1)) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.equals(".") && !part.isEmpty()) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }
}
