@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param FindingPages.Card card
@param boolean open
!{var finding = card.finding(); var at = finding.location(); var witness = finding.witness();}
<details class="card" id="${finding.id()}" open="${open}">
<summary class="head"><span class="badge ${finding.severity().label()}">${finding.severity().label()}</span> <code class="symbol">${Plain.line(at.symbol())}</code>
<small>${Plain.line(at.file())}:${at.line()} · ${finding.rule()} · ${finding.proof().label()}</small></summary>
<div class="detail">
<p>@template.parts.prose(text = finding.message())</p>
<pre class="source" tabindex="0">@for(var line : card.excerpt())<code data-line="${line.number()}">${line.before()}@if(line.isMarked())<mark>${line.marked()}</mark>@endif${line.after()}</code>@endfor</pre>
@if(finding.grounds() != null)
<p>It rests on ${Plain.line(finding.grounds().label())}:</p>
<pre class="source" tabindex="0"><code data-line="${finding.grounds().line()}">${Plain.line(finding.grounds().text())}</code></pre>
@endif
<div class="sides">
@if(witness != null)
<div><h3>Witness: ${typequake.model.Witness.fileOf(witness.source())}</h3><pre class="witness copyable" tabindex="0"><code>${Plain.block(witness.source()).strip()}</code></pre></div>
@endif
<div>
<h3>${finding.isProven() ? "Proven" : "Undecided"}</h3>
<p class="verdict">${Plain.line(finding.verdict())}</p>
@if(witness != null && witness.compilerText() != null)
<pre class="words">${Plain.block(witness.compilerText())}</pre>
@endif
<h3>Fix</h3>
<p>@template.parts.prose(text = finding.fix()) <a href="../${Links.rule(finding.rule())}">About this rule</a></p>
@if(witness != null)
<h3>Replay</h3>
!{String commands = site.plainCommands(finding);}
@if(!commands.isEmpty())
<p class="hint">Save the witness in an empty folder, and run this there.@if(finding.directory() != null) If this version is not published, install its tarball instead.@endif</p>
<pre class="words commands copyable">${commands}</pre>
@endif
<p class="hint">With this report's database, which has the exact files:</p>
<pre class="words command copyable">${site.reproCommand(finding)}</pre>
@endif
<p><a href="#${finding.id()}">Link to this finding</a></p>
</div>
</div>
</div>
</details>
