@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Figure topic
@param Slice<Figure> slice
!{long checked = site.figures.totals().number("checked");}
@template.parts.layout(site = site, title = topic.text("topic"), section = "Causes", root = "../", body = @`
<p class="eyebrow">Topic</p>
<h1>${topic.text("topic")}</h1>
@if(topic.has("message"))
<pre class="words">${topic.text("message")}</pre>
@endif
<p class="lead">It breaks ${Words.share(topic.number("broken"), checked)} checked packages, and mending it alone recovers ${topic.text("recovers")}.
It has ${Words.count(topic.number("changes"), "change")} in ${Words.count(topic.number("packages"), "package")}, from ${Words.count(topic.number("causes"), "cause")}.</p>
@template.parts.topicReproduction(site = site, topic = topic.raw("topic"))
@template.parts.causeTable(causes = slice.items(), checked = checked, root = "../")
@template.parts.pager(slice = slice)
`)
