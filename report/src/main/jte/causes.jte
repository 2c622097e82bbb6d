@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param Slice<Figure> slice
@param boolean areBreaks
!{String root = areBreaks ? "" : "../"; String title = areBreaks ? "Topics with a real break" : "Topics with no real break";}
@template.parts.layout(site = site, title = title, section = "Causes", root = root, body = @`
<h1>${title}</h1>
<p>See also ${areBreaks ? site.rows(pages.harmless, "topics/others.html").noun("topic") : site.rows(pages.breaking, "causes.html").noun("topic")} with ${areBreaks ? "no real break" : "a real break"},
and ${site.rows(site.figures.rows("comparison-owners"), "owners/all.html").noun("owner")} of breaks.</p>
@if(slice.items().isEmpty())
<p class="hint">There is none in what was checked.</p>
@else
@template.parts.topicTable(site = site, pages = pages, topics = slice.items(), root = root)
@endif
@template.parts.pager(slice = slice, root = root)
`)
