@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param FindingPages.Card card
@param boolean open
!{var finding = card.finding(); var at = finding.location(); var witness = finding.witness();}
<details class="card" id="${finding.id()}" open="${open}" data-row>
<summary class="head"><span class="badge ${finding.severity().label()}">${finding.severity().label()}</span> <code class="symbol">${Plain.line(at.symbol())}</code>
<small class="quoted">${Plain.line(at.file())}:${at.line()} · ${finding.rule()} · ${finding.proof().label()}</small></summary>
<div class="detail">
<p class="quoted">@template.parts.prose(text = finding.message())</p>
<pre class="source" tabindex="0">@for(var line : card.excerpt())<code data-line="${line.number()}">${line.before()}@if(line.isMarked())<mark>${line.marked()}</mark>@endif${line.after()}</code>@endfor</pre>
@if(finding.grounds() != null)
<p class="quoted">It rests on ${Plain.line(finding.grounds().label())}:</p>
<pre class="source" tabindex="0"><code data-line="${finding.grounds().line()}">${Plain.line(finding.grounds().text())}</code></pre>
@endif
@if(finding.reachedAt() != null)
<p class="reached quoted">The package's tests or examples use it, at ${Plain.line(finding.reachedAt())}.</p>
@elseif(finding.reached() != null && finding.grounds() == null && finding.severity() != typequake.results.Severity.ERROR)
<p class="reached hint">No test or example of the package uses it.</p>
@endif
@if(witness != null)
<h3>Witness: ${typequake.model.Witness.fileOf(witness.source())}</h3><pre class="witness copyable" tabindex="0"><code>${Plain.block(witness.source()).strip()}</code></pre>
@endif
<p class="verdict quoted"><b>${finding.isProven() ? "Proven" : "Undecided"}:</b> ${Plain.line(finding.verdict())}.</p>
@template.parts.trials(trials = site.cards.of(finding), texts = java.util.List.of(witness == null || witness.compilerText() == null ? "" : witness.compilerText(), ""), command = site.reproCommand(finding))
<h3>Fix</h3>
<p><span class="quoted">@template.parts.prose(text = finding.fix())</span> <a href="../${Links.rule(finding.rule())}">About this rule</a></p>
<p><a href="#${finding.id()}">Link to this finding</a></p>
</div>
</details>
