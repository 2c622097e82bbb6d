@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param typequake.model.RuleInfo rule
@param java.util.List<Figure> leaders
!{var own = site.findings().with("rule", rule.id()); Count checked = site.packages("rule-checked", rule.id());}
!{Figure proofs = site.figures.ofRule("proof-rates", rule.id()).orElse(null);}
@template.parts.layout(site = site, title = rule.id(), section = "Rules", root = "../", body = @`
<p class="eyebrow">Rule · ${rule.family()}</p>
<h1>${rule.id()} <span class="badge ${rule.severity().label()}">${rule.severity().label()}</span></h1>
<p class="lead quoted">@template.parts.prose(text = rule.summary())</p>
<div class="columns wide-first">
<article class="manual quoted">$unsafe{typequake.report.RulePage.html(rule)}</article>
<section>
<h2>In this run</h2>
@if(proofs == null)
<p class="hint">It checked no package.</p>
@else
<p id="spread">A proven error or warning in ${site.packages("rule-affected", rule.id()).of(checked)} checked packages, and in ${site.packages("rule-found", rule.id()).of(checked)} with notes included.</p>
<p>The compiler proved ${own.proven("error").noun("error")}, ${own.proven("warning").noun("warning")} and ${own.proven("note").noun("note")}.
It left ${own.undecided()} undecided, and refuted <span class="measure">${Words.count(proofs.number("refuted"), "candidate")}</span>.</p>
@if(!leaders.isEmpty())
!{long longest = leaders.stream().mapToLong(leader -> leader.number("proven")).max().orElseThrow(); var severities = java.util.List.of("error", "warning", "note");}
<h3>Proven findings by package, the gravest first</h3>
<table class="chart">
@for(Figure leader : leaders)
!{var member = site.corpus.member(leader); var ofPackage = own.in(member);}
<tr>
<th scope="row">@template.parts.packageName(site = site, member = member)</th>
<td><span class="bar" aria-hidden="true">@for(String severity : severities)@if(ofPackage.proven(severity).value() > 0)<span class="${severity}" style="width:calc(100% * ${ofPackage.proven(severity).value()} / ${longest})"></span>@endif@endfor</span></td>
<td class="number">@for(String severity : severities)@if(ofPackage.proven(severity).value() > 0)<div>${ofPackage.proven(severity).noun(severity)}</div>@endif@endfor</td>
</tr>
@endfor
</table>
<p>All ${own.proven().noun("proven finding")}, in ${site.packages("rule-found", rule.id()).noun("package")}</p>
@endif
@endif
</section>
</div>
`)
