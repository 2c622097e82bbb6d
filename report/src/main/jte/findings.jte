@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param java.util.Set<String> options
@template.parts.layout(site = site, title = "Findings", section = "Findings", body = @`
<h1>Findings</h1>
@template.parts.list(
    kind = "findings",
    columns = List.of("severity", "declaration", "package", "rule", "proof"),
    firstNumber = 5,
    filters = @`
<label>Package <input name="package" size="14" autocomplete="off"></label>
@template.parts.choice(name = "severity", label = "Severity", values = List.of("error", "warning", FindingFilter.GRAVE, "note"))
@template.parts.choice(name = "rule", label = "Rule", values = site.rules.stream().map(typequake.model.RuleInfo::id).toList())
@template.parts.choice(name = "option", label = "Option", values = options)
@template.parts.choice(name = "proof", label = "Proof", values = List.of("proven", "undecided"))
@template.parts.choice(name = "basis", label = "Rests on", values = List.of("witness", "written code"))
`)
`)
