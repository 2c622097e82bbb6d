@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param BlamePages pages
@param List<Figure> owners
@param String root = ""
<div class="scroll"><table class="blame">
<thead><tr><th>Owner</th>@template.parts.blameHead(pages = pages)</tr></thead>
<tbody>
@for(Figure owner : owners)
<tr data-row><td><a class="quoted" href="${root}${BlamePages.owner(owner.raw("owner"))}">${owner.text("owner")}</a></td>
@template.parts.blameCells(pages = pages, blame = Blame.owner(site, owner.raw("owner")))</tr>
@endfor
</tbody>
</table></div>
