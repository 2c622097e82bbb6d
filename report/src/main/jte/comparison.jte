@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
!{Figure totals = site.figures.totals(); var sample = site.figures.sample(); var removed = site.figures.rows("removed-options");}
!{long partly = totals.number("checked") - totals.number("broken") - totals.number("only_changed") - totals.number("unchanged");}
@template.parts.layout(site = site, title = "Comparison", section = "Overview", body = @`
<p class="eyebrow">From ${Plain.line(site.run.sides().before())} to ${Plain.line(site.run.sides().after())}</p>
<h1>${site.figures.headline()}</h1>
<p class="lead">${site.figures.evidence()} ${site.figures.generated()}</p>
<p>@if(!site.run.quick())Changed in meaning: ${totals.share("changed", "checked")}. ${site.figures.probed().orElse("")} @endif
Fixed: ${totals.share("fixed", "checked")}.
@if(totals.has("checked_downloads"))
Weekly downloads that break, where known: ${totals.share("real_downloads", "checked_downloads")}.
@endif
</p>
@if(sample != null)
<p id="sample">${sample.describe("break")}</p>
@endif
@template.parts.shares(
    tones = List.of("error", "imports", "declarations", "generated", "warning", "calm", "partial", "unknown"),
    labels = List.of("with failing tests or examples", "with a failing import", "with failing declarations", "where only generated code fails", "only changed in meaning", "not broken", "not broken in the part that was checked", "not checked"),
    links = List.of("#topics", "#topics", "#topics", "#topics", "packages.html?sort=changed", "packages.html?status=analysed&sort=-broken", "#unchecked", "#unchecked"),
    counts = List.of(totals.number("tests") + totals.number("examples"), totals.number("imports"), totals.number("declarations"), totals.number("generated"), totals.number("only_changed"), totals.number("unchanged"), partly, site.figures.notChecked()))
<section id="topics">
<h2>What breaks them</h2>
@template.parts.topicTable(topics = site.figures.first(10, "comparison-topics"), checked = totals.number("checked"))
<p><a href="causes.html">All ${Words.count(site.figures.rows("comparison-topics").size(), "topic")}</a></p>
</section>
<div class="columns">
<section>
<h2>Who has to act</h2>
<p class="hint">Mending all of an owner's causes recovers the packages that no other owner breaks.</p>
<ol class="ranking">
@for(Figure owner : site.figures.first(5, "comparison-owners"))
<li><span>${owner.text("owner")} <small>${Words.count(owner.number("causes"), "cause")}</small></span>
<span class="number">breaks ${owner.text("broken")}, recovers <b>${owner.text("recovers")}</b></span></li>
@else
<li class="hint">No real break.</li>
@endfor
</ol>
</section>
@if(!removed.isEmpty())
<section id="removed">
<h2>Removed options, counted apart</h2>
<p class="hint">Packages whose own tsconfig sets one. They were compared without it.</p>
<ol class="ranking">
@for(Figure option : removed)
<li><code title="${option.text("message")}">${option.text("compiler_option")}</code> <span class="number">${Words.share(option.number("packages"), totals.number("checked"))}</span></li>
@endfor
</ol>
</section>
@endif
@template.parts.history(site = site)
</div>
<section id="causes">
<h2>The declarations with the widest reach</h2>
@template.parts.causeTable(causes = site.figures.first(5, "comparison-causes"), checked = totals.number("checked"))
</section>
@template.parts.coverage(site = site)
@template.parts.method(site = site, approach = @`Each package was judged on both sides. A change's cause is the declaration at its root, which a dependency may own.
Causes are grouped into topics, by the compiler's error and the declaration of its library that is involved.`)
`)
