@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param Figure change
@param boolean open = false
!{var trials = site.cards.of(change.raw("package_key"), change.raw("id"));}
!{var texts = List.of(change.raw("text_before"), change.raw("text_after"));}
<details class="card" id="${change.raw("id")}" open="${open}" data-row="${change.raw("verdict")}">
<summary class="head"><span class="badge ${change.raw("verdict")}">${change.text("verdict")}</span> <code class="symbol">${change.text("symbol")}</code>
<small class="quoted">${change.text("package")} ${change.text("file")}:${change.raw("line")} · ${change.text("code")}@if(!site.plan.isAll()) ${change.text("kind")} · evidence: ${change.text("evidence")}@endif</small></summary>
<div class="detail">
@if(change.has("declaration"))
<h3>The declaration starts</h3><pre class="witness declaration" tabindex="0"><code>${change.text("declaration").stripIndent().strip()}</code></pre>
@endif
@if(change.has("failing_code"))
!{String code = change.text("failing_code").stripIndent().strip(); int last = code.lastIndexOf('\n') + 1;}
<h3 class="quoted">The failing line: ${change.text("error_file")}:${change.raw("error_line")}</h3><pre class="witness failing" tabindex="0"><code>${code.substring(0, last)}<mark>${code.substring(last)}</mark></code></pre>
@endif
@if(change.has("cause_text") && !(change.raw("cause_line").equals(change.raw("error_line")) && change.raw("error_file").endsWith(change.raw("cause_file"))))
<h3 class="quoted">It is brought in by ${change.text("cause_file")}:${change.raw("cause_line")}</h3><pre class="witness cause" tabindex="0"><code>${change.text("cause_text")}</code></pre>
@endif
@if(trials.isEmpty())
<div class="sides">
@for(int i = 0; i < 2; i++)
@if(!texts.get(i).isEmpty())<div><h3 class="quoted">${Plain.line(i == 0 ? "Before: " + site.run.sides().before() : "After: " + site.run.sides().after())}</h3><pre class="words">${Plain.block(texts.get(i))}</pre></div>@endif
@endfor
</div>
@endif
@template.parts.trials(trials = trials, titles = List.of("Before: ", "After: "), texts = texts, command = site.reproCommand(change.raw("id")))
@if(site.isOwnWork())
<p class="quoted">Cause: <code>${change.text("cause")}</code>. <a href="#${change.raw("id")}">Link to this change</a></p>
@else
<p class="quoted">Package: <a href="../${site.corpus.linkByKey(change)}">${change.text("package")}</a>.
Cause: <a href="../${Links.cause(change)}">${change.text("cause")}</a>, of ${change.text("cause_package")}. Topic: <a href="../${Links.topic(change)}">${change.text("topic")}</a>.
<a href="#${change.raw("id")}">Link to this change</a></p>
@endif
</div>
</details>
