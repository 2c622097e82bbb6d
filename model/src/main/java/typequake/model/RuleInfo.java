package typequake.model;

import typequake.results.Severity;

/**
 * What is stored of a rule.
 *
 * @param version changes whenever the rule's findings may
 * @param page its manual, in Markdown
 */
public record RuleInfo(
    String id, String family, Severity severity, String summary, String version, String page) {}
