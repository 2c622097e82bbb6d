@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param typequake.model.RuleInfo rule
@param java.util.List<Figure> leaders
!{Figure spread = site.figures.ofRule("rule-prevalence", rule.id()).orElseThrow();}
!{Figure proofs = site.figures.ofRule("proof-rates", rule.id()).orElse(null);}
@template.parts.layout(site = site, title = rule.id(), section = "Rules", root = "../", body = @`
<p class="eyebrow">Rule · ${rule.family()}</p>
<h1>${rule.id()} <span class="badge ${rule.severity().label()}">${rule.severity().label()}</span></h1>
<p class="lead">@template.parts.prose(text = rule.summary())</p>
<div class="columns wide-first">
<article class="manual">$unsafe{typequake.report.RulePage.html(rule)}</article>
<section>
<h2>In this run</h2>
@if(proofs == null)
<p class="hint">It checked no package.</p>
@else
<p id="spread">A proven error or warning in ${spread.share("affected", "of_checked")} checked packages, and in ${spread.share("packages", "of_checked")} with notes included.</p>
<p>Of ${Words.count(proofs.number("candidates"), "candidate")},
the compiler proved ${proofs.text("proven")}, refuted ${proofs.text("refuted")} and left ${proofs.text("undecided")} undecided.</p>
<table class="chart">
@for(Figure leader : leaders)
<tr>
<th scope="row"><a href="../${site.corpus.linkByKey(leader)}">${leader.text("package")}</a></th>
<td>@template.parts.bar(part = leader.number("proven"), whole = leaders.get(0).number("proven"), tone = rule.severity().label())</td>
<td class="number">${leader.text("proven")}</td>
</tr>
@endfor
</table>
<p><a href="../${Links.findings("rule", rule.id())}">All its findings</a></p>
@endif
</section>
</div>
`)
