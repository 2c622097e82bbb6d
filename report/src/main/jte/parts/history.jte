@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
!{var trend = site.figures.trend();}
@if(trend.size() > 1)
@template.parts.trend(site = site, rows = trend)
@elseif(site.figures.history().size() > 1)
<section>
<h2>Over runs</h2>
<p class="hint">${site.run.isComparison() ? "Broken" : "Affected"} packages, of those checked. Runs may differ in their corpus.</p>
<table class="chart measure">
@for(Figure run : site.figures.history())
<tr>
<th scope="row">Run ${run.raw("id")} <small>${run.raw("started_at").substring(0, 10)}</small><small class="clip">${run.text("corpus")}</small></th>
<td>@template.parts.bar(part = run.number("affected"), whole = run.number("checked"))</td>
<td class="number">${run.share("affected", "checked")}</td>
</tr>
@endfor
</table>
</section>
@endif
