@import typequake.report.site.*
@import typequake.queries.text.*
@param java.util.List<Figure> topics
@param long checked
<div class="scroll"><table>
<thead><tr><th>Topic</th><th colspan="2">Packages broken</th><th class="number">Mending it recovers</th><th class="number">With those above</th><th class="number">Causes</th></tr></thead>
<tbody>
@for(Figure topic : topics)
<tr><td><a href="${Links.topic(topic)}">${topic.text("topic")}</a>@if(topic.raw("topic").startsWith("TS"))<small class="clip">${topic.text("message")}</small>@endif</td>
<td>@template.parts.bar(part = topic.number("broken"), whole = checked, tone = "error")</td>
<td class="number">${Words.share(topic.number("broken"), checked)}@if(topic.number("generated") > 0)<br><small>and ${topic.text("generated")} only in generated code</small>@endif</td>
<td class="number">${topic.text("recovers")}</td><td class="number">${topic.text("with_above")}</td><td class="number">${topic.text("causes")}</td></tr>
@else
<tr><td colspan="6" class="hint">Nothing changed in what was checked.</td></tr>
@endfor
</tbody>
</table></div>
