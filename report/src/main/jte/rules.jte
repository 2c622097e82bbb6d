@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@template.parts.layout(site = site, title = "Rules", section = "Rules", body = @`
<h1>Rules</h1>
<p class="lead">The packages with a proven error or warning, of those that each rule checked. Then its proven findings, those left undecided, and the candidates that the compiler refuted.</p>
<div class="scroll"><table class="sortable">
<thead><tr><th>Rule</th><th class="number" colspan="2" aria-sort="descending">Affected</th><th class="number">Errors</th><th class="number">Warnings</th><th class="number">Notes</th><th class="number">Undecided</th><th class="number">Refuted</th></tr></thead>
<tbody>
@for(Figure row : site.figures.rows("rule-prevalence"))
!{String rule = row.raw("rule"); var own = site.findings().with("rule", rule);}
!{Count hit = site.packages("rule-affected", rule); Count whole = site.packages("rule-checked", rule);}
<tr data-row>
<td><a href="${Links.rule(rule)}">${rule}</a><br><small class="quoted">@template.parts.prose(text = site.summaryOf(rule))</small></td>
<td>@template.parts.bar(part = hit.value(), whole = whole.value())</td>
<td class="number affected">${hit.of(whole)}</td>
@for(Count count : java.util.List.of(own.proven("error"), own.proven("warning"), own.proven("note"), own.undecided()))<td class="${count.value() > 0 ? "number" : "number none"}">${count}</td>@endfor
<td class="number measure hint">${site.figures.ofRule("proof-rates", rule).map(rates -> rates.text("refuted")).orElse("0")}</td>
</tr>
@endfor
</tbody>
</table></div>
`)
