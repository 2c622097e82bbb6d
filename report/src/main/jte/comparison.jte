@import typequake.report.compare.EstimateWords
@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
!{var pages = site.blame(); var words = pages.words; var checked = site.packages("checked"); var passed = site.packages("passed-before"); var fails = site.packages("fails-now");}
!{var owners = site.figures.rows("comparison-owners"); var removed = site.figures.rows("removed-options");}
!{var leading = pages.breaking.stream().filter(topic -> !pages.isCounted() || topic.number("fails_now") > 0).toList(); var further = pages.breaking.subList(leading.size(), pages.breaking.size());}
@template.parts.layout(site = site, title = "Comparison", section = "Overview", body = @`
<p class="eyebrow">From <span class="quoted">${Plain.line(site.run.sides().before())}</span> to <span class="quoted">${Plain.line(site.run.sides().after())}</span></p>
@if(passed.value() > 0)
<h1>${fails} of ${passed.noun("package")} that passed before ${EstimateWords.verb(fails.value(), passed.value(), "fail")} now</h1>
@elseif(checked.value() > 0 && !pages.isCounted())
<h1>${site.packages("real")} of ${checked.noun("checked package")} ${EstimateWords.verb(site.packages("real").value(), checked.value(), "break")}</h1>
@else
<h1>${words.headline()}</h1>
@endif
<p class="lead">@if(!pages.isCounted())Whether they passed before is not known: this run did not count errors.
@else
@if(site.packages("uses-fail").value() > 0)Still compile, but an example, an import or another use fails: ${site.packages("uses-fail").of(passed)}. @endif
Already failed before: ${site.packages("failed-before").of(checked)} checked packages.@if(site.packages("failed-before").value() > 0) A new error comes in ${site.packages("already-failed")} of them.@endif
@if(!removed.isEmpty())<a href="#removed">${typequake.report.compare.EstimateWords.WITHOUT_REMOVED}</a>@endif
@endif</p>
@for(String sentence : words.weights())
<p class="measure" id="${sentence.startsWith("Drawn") ? "sample" : null}">${sentence}</p>
@endfor
@template.parts.split(
    tones = List.of("error", "error", "imports", "declarations", "generated", "warning", "calm", "partial", "unknown"),
    labels = List.of("passed before and fail now", "break", "still compile, but a use fails", "already failed, and get a new error", "where only generated code fails", "only changed in meaning", "with no new error", "with no new error in the part that was checked", "not checked"),
    counts = java.util.stream.Stream.of("fails-now", "breaks", "uses-fail", "already-failed", "generated", "changed", "unchanged", "partial", "not-checked").map(site::packages).toList())
<p>Real breaks: ${site.packages("real").of(checked)} checked packages. Tests fail in ${site.packages("evidence", "tests")}, an example in ${site.packages("evidence", "examples")},
an import in ${site.packages("evidence", "imports")}, and only declarations in ${site.packages("evidence", "declarations")}, which <code>skipLibCheck</code> would hide.
An error goes away in ${site.packages("verdict", "fixed").of(checked)}.
@if(site.run.quick())Generated uses and changes of meaning were not looked for.
@else
Changed in meaning: ${site.packages("verdict", "changed").of(checked)}. <span class="measure">${site.figures.probed().orElse("")}</span>
@endif</p>
<section id="topics">
<h2>${pages.isCounted() ? "What makes them fail" : "What breaks them"}</h2>
@if(leading.isEmpty())
<p class="hint">Nothing, in what was checked.</p>
@else
@template.parts.topicTable(site = site, pages = pages, topics = leading.stream().limit(10).toList())
@endif
@if(!further.isEmpty())
<h2>Breaks that make no passing package fail</h2>
@template.parts.topicTable(site = site, pages = pages, topics = further.stream().limit(5).toList())
@endif
<p>In all, ${site.rows(pages.breaking, "causes.html").noun("topic")} with a real break, and ${site.rows(pages.harmless, "topics/others.html")} with only fixes, changes of meaning or generated code.</p>
</section>
@if(!owners.isEmpty())
<section id="causes">
<h2>The causes with the widest reach</h2>
@template.parts.causeTable(site = site, pages = pages, causes = site.figures.first(5, "comparison-causes").stream().filter(cause -> cause.number("broken") > 0).toList())
</section>
<section id="owners">
<h2>Who has to act</h2>
@template.parts.ownerTable(site = site, pages = pages, owners = site.figures.first(10, "comparison-owners"))
<p>In all, ${site.rows(owners, "owners/all.html").noun("owner")}. A package recovers if it compiles again once all of an owner's causes are mended.</p>
</section>
@endif
@if(!removed.isEmpty())
<section id="removed">
<h2>Removed options, counted apart</h2>
<p class="hint">A plain <code>tsc</code> stops at each of these, so the packages were compared without them. Where the removed value was the default, its loss also breaks packages that never set it.</p>
<div class="scroll"><table>
<thead><tr><th>Option</th><th class="number">Packages that set it</th><th>What its loss does</th></tr></thead>
<tbody>
@for(Figure option : removed)
<tr><td><code title="${option.text("message")}">${option.text("compiler_option")}</code></td><td class="number">${site.packages("sets", option.raw("compiler_option")).of(site.packages("all"))}</td>
<td>@for(Figure topic : pages.removalOf(option))<a href="${Links.topic(topic)}">See its topic</a>@else<span class="hint">No error was traced to it.</span>@endfor</td></tr>
@endfor
</tbody>
</table></div>
</section>
@endif
@template.parts.history(site = site)
@template.parts.coverage(site = site)
@template.parts.method(site = site, approach = @`A package passes if a plain <code>tsc</code> reports no error in its own tsconfig project, or else in imports of the entry points that its <code>package.json</code> names.
A change's cause is the declaration or directive at its root, which a dependency or the standard library may own.
Causes are grouped into topics, by the compiler's error and the declaration of its library that is involved.`)
`)
