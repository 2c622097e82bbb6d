@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param Slice<Figure> slice
@template.parts.layout(site = site, title = "Who has to act", section = "Causes", root = "../", body = @`
<h1>Who has to act</h1>
@template.parts.ownerTable(site = site, pages = pages, owners = slice.items(), root = "../")
@template.parts.pager(slice = slice)
`)
