@import typequake.queries.report.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
!{Figure totals = site.figures.totals();}
@template.parts.layout(site = site, title = "Comparison", section = "Overview", body = @`
<p class="eyebrow">From ${Plain.line(site.run.sides().before())} to ${Plain.line(site.run.sides().after())}</p>
<h1>${site.figures.headline()}</h1>
<p class="lead">Changed in meaning: ${totals.share("changed", "checked")}. Fixed: ${totals.share("fixed", "checked")}.
@if(totals.has("checked_downloads"))
Weekly downloads that break, where known: ${totals.share("broken_downloads", "checked_downloads")}.
@endif
</p>
@template.parts.shares(
    tones = List.of("error", "warning", "calm", "unknown"),
    labels = List.of("broken directly", "broken through a dependency", "not broken", "not checked"),
    counts = List.of(totals.number("directly"), totals.number("through_dependencies"), totals.number("checked") - totals.number("broken"), site.figures.notChecked()))
<section>
<h2>Causes</h2>
@template.parts.causeTable(causes = site.figures.first(10, "comparison-causes"), checked = totals.number("checked"))
<p><a href="causes.html">All causes</a></p>
</section>
@template.parts.coverage(site = site)
<div class="columns">
@template.parts.history(site = site)
</div>
@template.parts.method(site = site, approach = @`Each package was judged on both sides. Changes are grouped by the declaration at their root, which a dependency may own.`)
`)
