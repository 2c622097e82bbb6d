@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param Figure topic
@param Slice<Figure> slice
@template.parts.layout(site = site, title = topic.text("title"), section = "Causes", root = "../", body = @`
<p class="eyebrow">Topic: <span class="quoted">${topic.text("topic")}</span></p>
<h1 class="quoted sentence">${topic.text("title")}</h1>
@template.parts.blameLead(pages = pages, blame = Blame.topic(site, topic))
@if(topic.raw("topic").startsWith("the removal of "))
<p>That value was the default, or the packages set it. The first compiler reports the same once it has the value that remains.</p>
@endif
@if(slice.number() == 1)
@template.parts.topicReproduction(site = site, topic = topic.raw("topic"))
@endif
<section id="causes">
<h2>Causes</h2>
@template.parts.causeTable(site = site, pages = pages, causes = slice.items(), root = "../")
@template.parts.pager(slice = slice)
</section>
`)
