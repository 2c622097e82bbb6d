@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Figure change
<article class="card" id="${change.raw("id")}">
<div class="head"><span class="badge ${change.raw("verdict")}">${change.text("verdict")}</span> <code class="symbol">${change.text("symbol")}</code>
<small><a href="../${site.corpus.linkByKey(change)}">${change.text("package")}</a> ${change.text("file")}:${change.raw("line")} · ${change.text("kind")} ${change.text("code")} · evidence: ${change.text("evidence")} · <a href="#${change.raw("id")}">${change.text("id")}</a></small></div>
<div class="detail">
@if(change.has("declaration"))
<h3>The declaration starts</h3><pre class="witness declaration" tabindex="0"><code>${change.text("declaration").stripIndent().strip()}</code></pre>
@endif
@if(change.has("failing_code"))
<h3>The error is on the last of these lines of ${change.text("error_file")}</h3><pre class="witness failing" tabindex="0"><code>${change.text("failing_code").stripIndent().strip()}</code></pre>
@endif
<div class="sides">
<div><h3>Before: ${Plain.line(site.run.sides().before())}</h3><pre class="words">${change.has("text_before") ? change.text("text_before") : "It compiles."}</pre></div>
<div><h3>After: ${Plain.line(site.run.sides().after())}</h3><pre class="words">${change.has("text_after") ? change.text("text_after") : "It compiles."}</pre></div>
</div>
<p>@if(java.util.List.of("tests", "examples").contains(change.raw("evidence")) && change.has("error_file"))It fails in <code>${change.text("error_file")}:${change.raw("error_line")}</code>. @endif
Cause: <a href="../${Links.cause(change)}">${change.text("cause")}</a>. Topic: <a href="../${Links.topic(change)}">${change.text("topic")}</a>.</p>
@if(change.has("roots"))
<pre class="words command copyable">${site.reproCommand(change.raw("id"))}</pre>
@endif
</div>
</article>
