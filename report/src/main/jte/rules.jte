@import typequake.queries.report.*
@import typequake.queries.text.*
@param Site site
@template.parts.layout(site = site, title = "Rules", section = "Rules", body = @`
<h1>Rules</h1>
<p class="lead">Packages with a proven finding, of those that each rule checked, and what the compiler made of its candidates.</p>
<div class="scroll"><table>
<thead><tr><th>Rule</th><th>Severity</th><th colspan="2">Packages</th><th class="number">Proven</th><th class="number">Undecided</th><th class="number">Refuted</th></tr></thead>
<tbody>
@for(Figure rule : site.figures.rows("rule-prevalence"))
!{var proofs = site.figures.ofRule("proof-rates", rule.raw("rule"));}
<tr>
<td><a href="${Links.rule(rule.raw("rule"))}">${rule.text("rule")}</a><br><small>@template.parts.prose(text = site.summaryOf(rule.raw("rule")))</small></td>
<td><span class="badge ${rule.raw("severity")}">${rule.text("severity")}</span></td>
<td>@template.parts.bar(part = rule.number("packages"), whole = rule.number("of_checked"), tone = rule.raw("severity"))</td>
<td class="number">${rule.share("packages", "of_checked")}</td>
@for(String column : java.util.List.of("proven", "undecided", "refuted"))
<td class="number">${proofs.isPresent() ? proofs.get().text(column) : "–"}</td>
@endfor
</tr>
@endfor
</tbody>
</table></div>
`)
