@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
<%-- A run's part of the front page. --%>
@if(site.plan.isAll())
<section class="run quoted">
<p class="eyebrow">Plan · from ${Plain.line(site.run.sides().before())} to ${Plain.line(site.run.sides().after())}</p>
<h2>${site.plan.headline(Plain::line)}</h2>
<p><a href="${site.link("index.html")}"><b>Read the plan</b></a></p>
</section>
@else
!{var run = site.run; Count checked = site.packages("checked"); String home = site.link("index.html");}
<section class="run columns">
<div>
@if(run.isSupport())
<p class="eyebrow">Support</p>
<h2>Checked packages that fail under some compiler or setting: ${site.packages("fails").of(checked)}</h2>
@elseif(run.isComparison())
!{Count passed = site.packages("passed-before"); Count failed = site.packages("failed-before");}
<p class="eyebrow">Estimate · from <span class="quoted">${Plain.line(run.sides().before())}</span> to <span class="quoted">${Plain.line(run.sides().after())}</span></p>
@if(passed.value() + failed.value() > 0)
<h2>Passed before, and fail now: ${site.packages("fails-now").of(passed)}</h2>
<p>Already failed before: ${failed.of(checked)} checked packages.@if(failed.value() > 0) A new error comes in ${site.packages("already-failed")} of them.@endif
@if(site.packages("uses-fail").value() > 0)Still compile, but a use fails: ${site.packages("uses-fail").of(passed)}.@endif</p>
@else
<h2>Checked packages that break: ${site.packages("real").of(checked)}</h2>
@endif
@if(run.quick())<p>Generated uses and changes of meaning were not looked for.</p>@endif
@else
!{var all = site.findings();}
<p class="eyebrow">Impact report · TypeScript ${run.compiler()}</p>
<h2>Packages with a proven error or warning: ${site.packages("affected").of(checked)}</h2>
<p>The compiler proved ${all.proven("error").noun("error")}, ${all.proven("warning").noun("warning")} and ${all.proven("note").noun("note")} in their type declarations.</p>
@endif
@if(!run.finished())<p class="caution">This run was interrupted. Packages that it did not reach are not counted.</p>@endif
<p class="hint">${site.packages("all").noun("package")}@if(run.asOf() != null) of ${run.asOf()}@endif, from <code>${Plain.line(run.corpus())}</code>.
Checked only in part: ${site.packages("checked-in-part")}. Not checked: ${site.packages("not-checked")}.
@if(run.downloadsSource() != null)Weekly downloads: <span class="quoted">${Plain.line(run.downloadsSource())}</span>.@endif</p>
<p><a href="${home}"><b>Read the ${run.isSupport() ? "table" : run.isComparison() ? "estimate" : "impact report"}</b></a></p>
</div>
<div>
@if(run.isComparison())
<h3>The widest topics</h3>
<ol class="ranking">
@for(Figure topic : site.figures.first(4, "comparison-topics").stream().filter(row -> row.number("broken") > 0).toList())
<li><a class="quoted" href="${site.link(Links.topic(topic))}">${topic.text("title")}</a>
!{String key = "the topic " + topic.raw("topic");}
<span class="number">@if(topic.number("fails_now") > 0)makes ${site.packages("by-fails-now", key)} fail@elseif(topic.number("already_failed") > 0)a new error in ${site.packages("by-already-failed", key)}@else breaks ${site.packages("by-other", key)}@endif</span></li>
@else
<li class="hint">No real break, in what was checked.</li>
@endfor
</ol>
@elseif(!run.isSupport())
<h3>The rules that affect the most packages</h3>
<ol class="ranking">
@for(String rule : site.figures.first(4, "rule-prevalence").stream().filter(row -> row.number("affected") > 0).map(row -> row.raw("rule")).toList())
<li><span><a href="${site.link(Links.rule(rule))}">${rule}</a><br><small class="quoted">@template.parts.prose(text = site.summaryOf(rule))</small></span>
<span class="number">${site.packages("rule-affected", rule).of(site.packages("rule-checked", rule))}</span></li>
@else
<li class="hint">No proven error or warning, in what was checked.</li>
@endfor
</ol>
@endif
</div>
</section>
@endif
