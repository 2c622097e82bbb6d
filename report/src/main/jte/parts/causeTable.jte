@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param List<Figure> causes
@param String root = ""
<div class="scroll"><table class="blame">
<thead><tr><th>Cause, and the line that brings it in</th><th>Owner</th>@template.parts.blameHead(pages = pages)</tr></thead>
<tbody>
@for(Figure cause : causes)
<tr data-row><td><a class="quoted" href="${root}${pages.link(cause)}">${cause.text("cause")}</a>@if(cause.has("place"))<small class="clip"><code>${cause.text("place")}</code></small>@endif
@if(cause.has("text"))<small class="clip"><code>${cause.text("text")}</code></small>@endif</td>
<td><a class="quoted" href="${root}${BlamePages.owner(cause.raw("cause_package"))}">${cause.text("cause_package")}</a></td>
@template.parts.blameCells(pages = pages, blame = Blame.cause(site, cause))</tr>
@endfor
</tbody>
</table></div>
