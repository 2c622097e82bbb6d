@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param String owner
@param Slice<Figure> slice
@template.parts.layout(site = site, title = owner, section = "Causes", root = "../", body = @`
<p class="eyebrow">Owner</p>
<h1 class="quoted">${Plain.line(owner)}</h1>
@template.parts.blameLead(pages = pages, blame = Blame.owner(site, owner))
@template.parts.causeTable(site = site, pages = pages, causes = slice.items(), root = "../")
@template.parts.pager(slice = slice)
`)
