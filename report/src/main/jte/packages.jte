@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param List<String> counts
@template.parts.layout(site = site, title = "Packages", section = "Packages", body = @`
<h1>Packages</h1>
@template.parts.list(
    kind = "packages",
    columns = List.of("package", "status", counts.get(0), counts.get(1), counts.get(2), "declarations"),
    firstNumber = 2,
    filters = @`<input type="hidden" name="set">@template.parts.choice(name = "status", label = "Status", values = List.of("analysed", "incomplete", "no-types", "timeout", "failed"))`)
`)
