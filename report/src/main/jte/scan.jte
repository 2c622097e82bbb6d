@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
!{Count affected = site.packages("affected"); Count checked = site.packages("checked"); var sample = site.figures.sample();}
!{Figure totals = site.figures.totals(); var only = totals.number("packages") == 1 && site.packages("all").value() == 1 ? site.corpus.members().get(0) : null;}
@template.parts.layout(site = site, title = only == null ? "Impact report" : only.stored.label(), section = "Overview", body = @`
<p class="eyebrow">${only == null ? "Impact report" : "Scan"} · TypeScript ${site.run.compiler()}@if(site.run.asOf() != null) · packages of ${site.run.asOf()}@endif</p>
@if(checked.value() == 0)
<h1>No package could be checked</h1>
@elseif(only != null)
<h1><span class="quoted">${Plain.line(only.stored.label())}</span> has @template.parts.standing(site = site, member = only)</h1>
@else
<h1>${affected.outOf(checked.noun("checked package"))} ${affected.value() == 1 || checked.value() == 1 ? "has" : "have"} a proven error or warning</h1>
@endif
@if(checked.value() > 0)
!{var all = site.findings(); Count written = all.with("basis", "written code").proven(FindingFilter.GRAVE);}
<p class="lead">The compiler proved ${all.proven("error").noun("error")}, ${all.proven("warning").noun("warning")} and ${all.proven("note").noun("note")} in ${only == null ? "their" : "its"} type declarations.
@if(written.value() > 0)Of the errors and warnings, ${written} ${written.value() == 1 ? "rests" : "rest"} on a package's own script, examples or peers.@endif
@if(all.undecided().value() > 0)It left ${all.undecided().noun("more finding")} undecided, which no other figure counts.@endif
@if(only == null && totals.number("checked_downloads") > 0)
The affected packages account for <span class="measure"><b>${Words.percent(totals.number("affected_downloads"), totals.number("checked_downloads"))}</b> of the ${Words.roughly(totals.number("checked_downloads"))}</span> known weekly downloads.
@endif
</p>
@endif
@if(sample != null)
<p id="sample" class="measure">${sample.describe("are affected")}</p>
@endif
@if(only == null)
@template.parts.split(
    tones = List.of("error", "warning", "exposed", "partial", "cut", "calm", "unknown"),
    labels = List.of("with an error", "with warnings only", "that only load an affected package", "unaffected in the part that was checked", "unaffected, but a search was cut", "clean", "not checked"),
    counts = List.of(site.packages("only-error"), site.packages("only-warning"), site.packages("only-exposed"), site.packages("only-partial"), site.packages("only-cut"), site.packages("only-clean"), site.packages("not-checked")))
@if(checked.value() > 0)
@template.parts.impact(site = site)
@endif
@else
@if(!only.gravest.isEmpty())
<h2>Mend these first</h2>
<ol class="ranking">
@for(var finding : only.gravest)
<li>@template.parts.headline(member = only, finding = finding)</li>
@endfor
</ol>
@endif
@template.parts.byRule(site = site, member = only, rules = site.figures.rows("rule-prevalence").stream().map(row -> row.raw("rule")).toList())
<p><a href="${only.link()}">The package's page</a> has each finding with its proof and its fix.</p>
<div class="columns">@template.parts.history(site = site)</div>
@endif
@template.parts.coverage(site = site)
!{var unchecked = site.figures.listed("unchecked-dependencies");}
@if(!unchecked.isEmpty())
<details class="related"><summary>No rule ran on ${Words.count(unchecked.size(), "further package")} whose types are loaded. <code>scan --with-dependencies</code> checks those too</summary>
<p class="chips quoted">@for(Figure dependency : unchecked)<span data-row>${dependency.text("label")}</span>@endfor</p></details>
@endif
@template.parts.method(site = site, approach = @`${site.rows(site.rules, "rules.html").noun("rule")} looked for fragile declarations behind each package's public entry points.
For each candidate typequake wrote a witness: one use that behaves, and one that goes wrong. A finding is <b>proven</b> when the compiler agrees on both,
and <b>undecided</b> when it could not judge. Candidates that it refuted are dropped. A package is <b>affected</b> if it has a proven error or warning: notes do not count.`)
`)
