@import typequake.report.site.*
@import typequake.queries.text.*
@param java.util.List<Figure> causes
@param long checked
@param String root = ""
<div class="scroll"><table>
<thead><tr><th>Cause</th><th>Owner</th><th colspan="2">Packages broken</th><th class="number">Packages reached</th></tr></thead>
<tbody>
@for(Figure cause : causes)
<tr><td><a href="${root}${Links.cause(cause)}">${cause.text("cause")}</a></td><td>${cause.text("cause_package")}</td>
<td>@template.parts.bar(part = cause.number("broken"), whole = checked, tone = "error")</td>
<td class="number">${Words.share(cause.number("broken"), checked)}</td><td class="number">${cause.text("packages")}</td></tr>
@else
<tr><td colspan="5" class="hint">Nothing changed in what was checked.</td></tr>
@endfor
</tbody>
</table></div>
