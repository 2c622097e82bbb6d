@import typequake.report.site.*
@param Site site
@param Slice<Figure> slice
@template.parts.layout(site = site, title = "Causes", section = "Causes", body = @`
<h1>Causes, by topic</h1>
@template.parts.topicTable(topics = slice.items(), checked = site.figures.totals().number("checked"))
@template.parts.pager(slice = slice, root = "")
`)
