@import typequake.queries.report.*
@import typequake.queries.text.*
@param Site site
@template.parts.layout(site = site, title = "Causes", section = "Causes", body = @`
<h1>Causes</h1>
@template.parts.causeTable(causes = site.figures.rows("comparison-causes"), checked = site.figures.totals().number("checked"))
`)
