@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param List<Figure> topics
@param String root = ""
<div class="scroll"><table class="blame">
<thead><tr><th>Topic</th>@template.parts.blameHead(pages = pages)<th class="number">Causes</th></tr></thead>
<tbody>
@for(Figure topic : topics)
<tr data-row><td><a class="quoted" href="${root}${Links.topic(topic)}">${topic.text("title")}</a><small class="clip quoted">${topic.text("topic")}</small></td>
@template.parts.blameCells(pages = pages, blame = Blame.topic(site, topic))
<td class="number">${pages.causesOfTopic(topic)}</td></tr>
@endfor
</tbody>
</table></div>
