@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
!{Figure totals = site.figures.totals();}
!{long partly = totals.number("checked") - totals.number("affected") - totals.number("exposed") - totals.number("clean");}
!{var sample = site.figures.sample();}
@template.parts.layout(site = site, title = "Impact report", section = "Overview", body = @`
<p class="eyebrow">Impact report</p>
<h1>${site.figures.headline()}</h1>
<p class="lead">The scan found <a href="${Links.findings("severity", "error")}">${Words.count(totals.number("errors"), "error")}</a>,
<a href="${Links.findings("severity", "warning")}">${Words.count(totals.number("warnings"), "warning")}</a> and
<a href="${Links.findings("severity", "note")}">${Words.count(totals.number("notes"), "note")}</a>.
@if(site.figures.findings() > 0)
The compiler confirmed ${Words.share(totals.number("proven"), site.figures.findings())}.
@endif
@if(totals.number("checked_in_part") > 0)
<a href="#unchecked">Checked only in part: ${totals.text("checked_in_part")}</a>.
@endif
</p>
@if(sample != null)
<p id="sample">${sample.describe("are affected")}</p>
@endif
@template.parts.shares(
    tones = List.of("error", "warning", "calm", "partial", "unknown"),
    labels = List.of("affected", "load an affected package's types", "with no proven error or warning", "checked only in part, with no error or warning there", "not checked"),
    links = List.of("packages.html", "#fixes", "packages.html?status=analysed&sort=-errors", "#unchecked", "#unchecked"),
    counts = List.of(totals.number("affected"), totals.number("exposed"), totals.number("clean"), partly, site.figures.notChecked()))
<div class="columns">
<section>
<h2>What affects them</h2>
<p class="hint">Packages with a proven error or warning, of those that the rule checked.</p>
<table class="chart">
@for(Figure rule : site.figures.leadingRules(6))
!{boolean notesOnly = rule.number("affected") == 0 && rule.number("packages") > 0;}
!{String counted = notesOnly ? "packages" : "affected";}
<tr>
<th scope="row"><a href="${Links.rule(rule.raw("rule"))}">${rule.text("rule")}</a> <small>${notesOnly ? "notes only" : rule.text("severity")}</small>
<small class="clip summary">@template.parts.prose(text = site.summaryOf(rule.raw("rule")))</small></th>
<td>@template.parts.bar(part = rule.number(counted), whole = rule.number("of_checked"), tone = notesOnly ? "note" : rule.raw("severity"))</td>
<td class="number">${rule.share(counted, "of_checked")}@if(sample != null && rule.number("of_checked") > 0)<br><small>${sample.about(rule.number(counted), rule.number("of_checked")).interval().describe()}</small>@endif</td>
</tr>
@endfor
</table>
<p><a href="rules.html">All rules</a></p>
</section>
<section id="fixes">
<h2>Fixes that help the most packages</h2>
<p class="hint">The best fix of each package. It reaches those that load its types.</p>
<ol class="ranking">
@for(Figure fix : site.figures.bestFixes(5))
<li><span><a href="${site.corpus.link(fix)}">${fix.text("package")}</a> <small>${fix.text("version")}</small><br>
<a class="quiet" href="${Links.findings("package", fix.text("package"), "rule", fix.raw("rule"), "proof", "proven")}">${fix.text("findings")} × ${fix.text("rule")}</a></span>
<span class="number">reaches <b>${fix.text("reaches")}</b>@if(fix.number("clears") > 0)<br><small title="Packages then left with no known error or warning">clears ${fix.text("clears")}</small>@endif</span></li>
@else
<li class="hint">No proven error or warning to fix.</li>
@endfor
</ol>
</section>
<section>
<h2>By compiler option</h2>
<p class="hint">Packages with a proven error or warning that this setting brings out.</p>
<table class="chart">
@for(Figure option : site.figures.leadingOptions())
!{String reached = option.number("affected") == 0 ? "packages" : "affected";}
<tr>
<th scope="row"><a href="${Links.findings("option", option.raw("compiler_option"), "proof", "proven")}">${option.text("compiler_option")}</a> <small>${option.text("breaks_when")}${option.number("affected") == 0 ? ", notes only" : ""}</small></th>
<td>@template.parts.bar(part = option.number(reached), whole = option.number("of_checked"), tone = option.number("affected") == 0 ? "note" : "accent")</td>
<td class="number">${option.share(reached, "of_checked")}</td>
</tr>
@else
<tr><td class="hint">None depends on an option.</td></tr>
@endfor
</table>
</section>
<section>
<h2>Most fragile for their size</h2>
<p class="hint">Proven errors and warnings in 1,000 declarations. Packages with 100 or more go first.</p>
<ol class="ranking">
@for(Figure row : site.figures.mostFragile(5))
<li><span><a href="${site.corpus.link(row)}">${row.text("package")}</a> <small>${row.text("version")}</small></span>
<span class="number"><b>${row.text("per_1000")}</b> <small>(${row.text("findings")} in ${row.text("declarations")})</small></span></li>
@else
<li class="hint">No package has one.</li>
@endfor
</ol>
</section>
@template.parts.history(site = site)
<section>
<h2>By origin of the types</h2>
<p class="hint">Affected packages, of those checked.</p>
<table class="chart">
@for(Figure origin : site.figures.rows("types-vs-bundled"))
<tr>
<th scope="row">${origin.text("origin")}</th>
<td>@template.parts.bar(part = origin.number("affected"), whole = origin.number("of_checked"))</td>
<td class="number">${origin.share("affected", "of_checked")}</td>
</tr>
@endfor
</table>
</section>
</div>
@template.parts.coverage(site = site)
@if(totals.number("dependencies_unchecked") > 0)
<p class="hint">These packages also load the types of ${Words.count(totals.number("dependencies_unchecked"), "package")} on which no rule ran.
<code>scan --with-dependencies</code> checks those too.</p>
@endif
@template.parts.method(site = site, approach = @`${Words.count(site.rules.size(), "rule")} looked for fragile declarations behind each package's public entry points.
For each candidate typequake wrote a witness: one use that behaves, and one that goes wrong. A finding is <b>proven</b> when the compiler agrees on both,
and <b>undecided</b> when it could not judge. Candidates that it refuted are dropped.`)
`)
