package typequake.analyzer.facts;

import java.util.List;
import typequake.compiler.CompilerOptions;

/**
 * Tests that a package's authors compile together.
 *
 * @param files the tests, from the package's root
 * @param roots those and whatever else their project names
 * @param options those of their project
 */
public record Tests(List<String> files, List<String> roots, CompilerOptions options) {}
