@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@template.parts.layout(site = site, title = "Rules", section = "Rules", body = @`
<h1>Rules</h1>
<p class="lead">Packages with a proven error or warning, of those that each rule checked, and what the compiler made of its candidates.</p>
<div class="scroll"><table>
<thead><tr><th>Rule</th><th>Severity</th><th colspan="2">Affected</th><th class="number">Notes included</th><th class="number">Proven</th><th class="number">Undecided</th><th class="number">Refuted</th></tr></thead>
<tbody>
@for(Figure rule : site.figures.rows("rule-prevalence"))
!{var proofs = site.figures.ofRule("proof-rates", rule.raw("rule"));}
<tr>
<td><a href="${Links.rule(rule.raw("rule"))}">${rule.text("rule")}</a><br><small>@template.parts.prose(text = site.summaryOf(rule.raw("rule")))</small></td>
<td><span class="badge ${rule.raw("severity")}">${rule.text("severity")}</span></td>
<td>@template.parts.bar(part = rule.number("affected"), whole = rule.number("of_checked"), tone = rule.raw("severity"))</td>
<td class="number affected">${rule.share("affected", "of_checked")}</td>
<td class="number">${rule.share("packages", "of_checked")}</td>
@for(String column : java.util.List.of("proven", "undecided", "refuted"))
<td class="number">${proofs.isPresent() ? proofs.get().text(column) : "–"}</td>
@endfor
</tr>
@endfor
</tbody>
</table></div>
`)
