package typequake.crawler;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Reasons;

/**
 * What a user asks to have crawled.
 *
 * @param named paths and registry specs
 * @param installed projects whose direct dependencies are meant
 * @param definitelyTyped a checkout, an archive of one, or that archive's URL
 * @param only patterns that pick packages by name; none picks all
 */
public record Sources(
    List<String> named,
    List<Path> installed,
    List<Path> lockfiles,
    List<Path> lists,
    @Nullable String definitelyTyped,
    boolean allTypes,
    List<String> only,
    List<Path> projects) {

  /** The same, with other patterns to pick packages. */
  public Sources withOnly(List<String> patterns) {
    return new Sources(
        named, installed, lockfiles, lists, definitelyTyped, allTypes, patterns, projects);
  }

  /** The same, with one of the named folders taken as a checkout of DefinitelyTyped. */
  public Sources withCheckout(String folder) {
    List<String> others = named.stream().filter(name -> !name.equals(folder)).toList();
    return new Sources(others, installed, lockfiles, lists, folder, allTypes, only, projects);
  }

  /** The same with these tsconfig files. */
  public Sources withProjects(List<Path> configs) {
    return new Sources(
        named, installed, lockfiles, lists, definitelyTyped, allTypes, only, configs);
  }

  public Sources {
    named = List.copyOf(named);
    installed = List.copyOf(installed);
    lockfiles = List.copyOf(lockfiles);
    lists = List.copyOf(lists);
    only = List.copyOf(only);
    // The stored sources of an earlier release have none.
    projects = List.copyOf(requireNonNullElse(projects, List.of()));
  }

  public static Sources of(String... named) {
    return new Sources(
        List.of(named), List.of(), List.of(), List.of(), null, false, List.of(), List.of());
  }

  /** The direct dependencies of a project. */
  public static Sources ofInstalled(Path project) {
    return new Sources(
        List.of(), List.of(project), List.of(), List.of(), null, false, List.of(), List.of());
  }

  /** A checkout of DefinitelyTyped. */
  public static Sources ofCheckout(String place) {
    return new Sources(
        List.of(), List.of(), List.of(), List.of(), place, false, List.of(), List.of());
  }

  /** These sources, or the working directory if there are none. */
  public Sources orWorkingDirectory() {
    return isEmpty() ? of(".").withOnly(only) : this;
  }

  public boolean isEmpty() {
    return named.isEmpty()
        && installed.isEmpty()
        && lockfiles.isEmpty()
        && lists.isEmpty()
        && definitelyTyped == null
        && !allTypes
        && projects.isEmpty();
  }

  /** As on a command line, without the credentials or query that a URL may carry. */
  public String describe() {
    List<String> words = new ArrayList<>(named);
    installed.forEach(project -> words.add("--installed " + project));
    projects.forEach(config -> words.add("--project " + config));
    lockfiles.forEach(file -> words.add("--lockfile " + file));
    lists.forEach(file -> words.add("--list " + file));
    if (definitelyTyped != null) {
      words.add("--definitely-typed " + definitelyTyped);
    }
    if (allTypes) {
      words.add("--all-types");
    }
    only.forEach(pattern -> words.add("--only " + pattern));
    return words.stream().map(Reasons::withoutSecrets).collect(joining(" "));
  }
}
