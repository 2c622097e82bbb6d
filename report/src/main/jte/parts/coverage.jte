@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
!{var gaps = site.figures.rows("unchecked");}
<section id="unchecked">
<h2>What was not checked</h2>
<p class="chips">
@for(Figure status : site.figures.rows("coverage"))
<span>${status.text("status")} <b>${site.packages("status", status.raw("status")).of(site.packages("all"))}</b></span>
@endfor
</p>
@if(gaps.isEmpty())
<p class="hint">No package or entry point of this run was skipped.</p>
@else
<div class="scroll"><table>
<thead><tr><th>Package</th><th>Status</th><th>Reason</th></tr></thead>
<tbody>
@for(Figure gap : site.figures.first(20, "unchecked"))
<tr><td><a href="${site.corpus.link(gap)}">${gap.text("package")}</a> <small>${gap.text("version")}</small></td><td class="whole">${gap.text("status")}</td><td>${gap.text("reason")}</td></tr>
@endfor
</tbody>
</table></div>
@if(gaps.size() > 20)
<p class="hint">And ${Words.number(gaps.size() - 20)} more. Each package's page gives its reason.</p>
@endif
@endif
</section>
