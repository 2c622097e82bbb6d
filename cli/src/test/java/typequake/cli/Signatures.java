package typequake.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Lists what a program compiled against some public classes may use, one member on each line. */
final class Signatures {
  private Signatures() {}

  /** Prints the signatures of the jars that are named, which have to be on the class path. */
  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    for (String jar : jars) {
      try (JarFile archive = new JarFile(jar)) {
        for (String entry : archive.stream().map(JarEntry::getName).sorted().toList()) {
          if (entry.startsWith("typequake/")
              && entry.endsWith(".class")
              && !entry.contains("/internal/")) {
            of(entry.replace(".class", "").replace('/', '.')).forEach(System.out::println);
          }
        }
      }
    }
  }

  /** The class's own line comes first. Nothing for a class that is not public. */
  static List<String> of(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, Signatures.class.getClassLoader());
    if (!Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
        .allMatch(each -> Modifier.isPublic(each.getModifiers()))) {
      return List.of();
    }
    Set<String> members = new TreeSet<>();
    for (Class<?> implemented : type.getInterfaces()) {
      members.add("implements " + implemented.getName());
    }
    Stream.of(type.getConstructors()).forEach(each -> members.add("new" + call(each)));
    Stream.of(type.getFields())
        .forEach(
            each ->
                members.add(
                    mark(each) + each.getName() + ": " + each.getGenericType().getTypeName()));
    Stream.of(type.getMethods())
        .filter(
            each ->
                each.getDeclaringClass().getName().startsWith("typequake") && !each.isSynthetic())
        .filter(
            each ->
                !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                    .contains(each.getName()))
        .forEach(
            each ->
                members.add(
                    mark(each)
                        + each.getName()
                        + call(each)
                        + ": "
                        + each.getGenericReturnType().getTypeName()));
    return Stream.concat(
            Stream.of(name),
            members.stream()
                .map(member -> "  " + member.replaceAll("java\\.(lang|util)\\.|typequake\\.", "")))
        .toList();
  }

  private static String mark(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "static " : "";
  }

  private static String call(Executable callable) {
    return Stream.of(callable.getGenericParameterTypes())
        .map(java.lang.reflect.Type::getTypeName)
        .collect(joining(", ", "(", ")"));
  }
}
