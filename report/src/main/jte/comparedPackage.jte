@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Corpus.Member member
@param Slice<Figure> slice
@template.parts.layout(site = site, title = member.stored.label(), section = "Packages", root = "../", body = @`
@template.parts.packageHead(site = site, member = member)
@if(member.stored.status().isChecked())
<h2>${slice.items().isEmpty() ? "No change in what was checked" : "Changes"}</h2>
@endif
@template.parts.changes(site = site, changes = slice.items())
@template.parts.pager(slice = slice)
`)
