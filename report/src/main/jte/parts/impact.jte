@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
!{Count checked = site.packages("checked"); var sample = site.figures.sample(); var used = site.figures.listed("most-used-affected");}
<div class="columns">
<section id="rules">
<h2>${used.isEmpty() ? "The commonest notes" : "What affects them"}</h2>
<p class="hint">Packages with a proven ${used.isEmpty() ? "note" : "error or warning"}, of those that the rule checked.</p>
<table class="chart">
@for(Figure row : site.figures.first(7, "rule-prevalence").stream().filter(row -> row.number(used.isEmpty() ? "packages" : "affected") > 0).toList())
!{String rule = row.raw("rule"); Count hit = site.packages(used.isEmpty() ? "rule-found" : "rule-affected", rule); Count whole = site.packages("rule-checked", rule);}
<tr>
<th scope="row"><a href="${Links.rule(rule)}">${rule}</a>
<small class="clip summary quoted">@template.parts.prose(text = site.summaryOf(rule))</small></th>
<td>@template.parts.bar(part = hit.value(), whole = whole.value(), tone = used.isEmpty() ? "note" : "accent")</td>
<td class="number">${hit.of(whole)}@if(sample != null)<br><small class="measure">${sample.about(hit.value(), whole.value()).interval().describe()}</small>@endif</td>
</tr>
@else
<tr><td class="hint">No rule has a proven finding.</td></tr>
@endfor
</table>
<p>All ${site.rows(site.rules, "rules.html").noun("rule")}</p>
</section>
@if(!used.isEmpty())
<section id="used">
<h2>The most used among them</h2>
<p class="hint">By ${used.get(0).has("downloads") ? "weekly downloads" : "the packages of this run that load them"}, each with its first finding.</p>
<ol class="ranking">
@for(Figure row : used.stream().limit(5).toList())
!{var member = site.corpus.member(row);}
<li class="stacked"><span>@template.parts.packageName(site = site, member = member)@if(row.has("downloads")) <small class="measure">· ${Words.roughly(row.number("downloads"))}</small>@endif</span>
<small class="number">@template.parts.standing(site = site, member = member)</small>
@template.parts.headline(member = member, finding = member.gravest.get(0))</li>
@endfor
</ol>
<p>All ${site.packages("affected").noun("affected package")}</p>
</section>
<section id="fixes">
<h2>Fixes that help the most packages</h2>
<p class="hint">A fix reaches its package and those that load its types. It clears those that then have no known error or warning.</p>
<ol class="ranking">
@for(Figure fix : site.figures.bestFixes(5))
!{var member = site.corpus.member(fix); String label = member.stored.label();}
<li><span>@template.parts.packageName(site = site, member = member)<br>
<small>${site.findings().in(member).with("rule", fix.raw("rule")).proven(FindingFilter.GRAVE).noun("finding")} of ${fix.text("rule")}</small></span>
<span class="number">reaches <b>${site.packages("reaches", label)}</b>@if(fix.number("clears") > 0)<br><small>clears ${site.packages("clears", label)}</small>@endif</span></li>
@endfor
</ol>
</section>
<section id="fragile">
<h2>Most fragile for their size</h2>
<p class="hint measure">Proven errors and warnings in 1,000 declarations. Packages with fewer than 100 rank only if no larger one does.</p>
<ol class="ranking">
@for(Figure row : site.figures.mostFragile(5))
!{var member = site.corpus.member(row);}
<li><span>@template.parts.packageName(site = site, member = member)<br>
<small>${site.findings().in(member).proven(FindingFilter.GRAVE).noun("finding")} in <span class="measure">${Words.count(row.number("declarations"), "declaration")}</span></small></span>
<b class="number measure">${row.text("per_1000")}</b></li>
@endfor
</ol>
</section>
@endif
<section id="options">
<h2>By compiler option</h2>
<p class="hint">Packages with a proven error or warning that this setting brings out, of those checked.</p>
<table class="chart">
@for(Figure option : site.figures.rows("option-readiness"))
!{boolean notesOnly = option.number("affected") == 0;}
!{Count hit = site.packages(notesOnly ? "option-found" : "option-affected", option.raw("compiler_option") + " " + option.raw("breaks_when"));}
<tr>
<th scope="row"><a href="${site.findings().with("option", option.raw("compiler_option")).with("proof", "proven").link()}">${option.text("compiler_option")}</a> <small>${option.text("breaks_when")}${notesOnly ? ", notes only" : ""}</small></th>
<td>@template.parts.bar(part = hit.value(), whole = checked.value(), tone = notesOnly ? "note" : "accent")</td>
<td class="number">${hit.of(checked)}</td>
</tr>
@else
<tr><td class="hint">No proven finding depends on an option.</td></tr>
@endfor
</table>
</section>
<section id="origins">
<h2>By origin of the types</h2>
<p class="hint">Affected packages, of those checked.</p>
<table class="chart">
@for(Figure row : site.figures.rows("types-vs-bundled"))
!{Count hit = site.packages("origin-affected", row.raw("origin")); Count whole = site.packages("origin", row.raw("origin"));}
<tr>
<th scope="row">${row.text("origin")}</th>
<td>@template.parts.bar(part = hit.value(), whole = whole.value())</td>
<td class="number">${hit.of(whole)}</td>
</tr>
@endfor
</table>
</section>
@template.parts.history(site = site)
</div>
