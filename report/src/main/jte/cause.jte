@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Figure cause
@param Slice<Figure> slice
@template.parts.layout(site = site, title = cause.text("cause"), section = "Causes", root = "../", body = @`
<p class="eyebrow">Cause in ${cause.text("cause_package")}</p>
<h1>${cause.text("cause")}</h1>
<p class="lead">It breaks ${Words.share(cause.number("broken"), site.figures.totals().number("checked"))} checked packages,
with ${Words.count(cause.number("changes"), "change")} in ${Words.count(cause.number("packages"), "package")}.</p>
@template.parts.changes(site = site, changes = slice.items())
@template.parts.pager(slice = slice)
`)
