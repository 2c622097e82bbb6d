@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param BlamePages pages
@param Figure cause
@param java.util.List<Figure> changes
@param Slice<Figure> slice
@template.parts.layout(site = site, title = cause.text("cause"), section = "Causes", root = "../", body = @`
<p class="eyebrow">Cause, owned by <a class="quoted" href="../${BlamePages.owner(cause.raw("cause_package"))}">${cause.text("cause_package")}</a></p>
<h1 class="quoted sentence">${cause.text("cause")}</h1>
@template.parts.blameLead(pages = pages, blame = Blame.cause(site, cause))
@if(cause.has("place"))
<p>It comes in at <code>${cause.text("place")}</code>${cause.has("text") ? ":" : "."}</p>
@endif
@if(cause.has("text"))
<pre class="witness" tabindex="0"><code>${cause.text("text")}</code></pre>
@endif
@for(Figure topic : pages.topicsOf(cause))
<p>Topic: <a class="quoted" href="../${Links.topic(topic)}">${topic.text("title")}</a></p>
@endfor
@if(pages.isWithinTopic(cause))
<p>This page keeps to that topic. <a href="../${Links.cause(cause)}">The cause has others too</a>.</p>
@endif
<section id="changes">
<h2>${site.rows(changes, Links.page(slice.stem(), 1) + "#changes").noun("change")}</h2>
@template.parts.changes(site = site, changes = slice.items())
@template.parts.pager(slice = slice)
</section>
`)
