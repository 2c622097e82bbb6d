@import typequake.queries.StoredRelease
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@template.parts.layout(site = site, title = "Release", section = site.releases.isAboutReleases() ? "Overview" : "Release", body = @`
@for(int r = 0; r < site.releases.releases().size(); r++)
!{StoredRelease release = site.releases.releases().get(r); var sections = release.sections();}
<p class="eyebrow quoted">${release.title()}</p>
<h1 class="quoted">${release.verdict()}</h1>
<p class="chips">
@for(int s = 0; s < sections.size(); s++)
<span>${sections.get(s).title()}: <b>${site.rows(sections.get(s).rows(), "#changes-" + r + "-" + s)}</b></span>
@else
<span>No change was found in what users can name.</span>
@endfor
</p>
@if(site.releases.reach().isPresent())
<p class="lead">Dependents that break: ${site.packages("dependents-hit").of(site.packages("dependents-checked"))} checked.
Not checked: ${site.packages("dependents-unchecked")}. <a href="causes.html">All their errors, by cause</a></p>
@endif
@for(var gap : release.gaps())
<p class="caution quoted">${Plain.line(gap.message())}</p>
@endfor
@for(int s = 0; s < sections.size(); s++)
@template.parts.apiChanges(site = site, release = release, id = "changes-" + r + "-" + s, title = sections.get(s).title(), rows = sections.get(s).rows())
@endfor
@endfor
@if(site.figures.packages("all").value() > 1)
@template.parts.coverage(site = site)
@endif
<section id="method">
<h2>Method</h2>
<p class="prose">Every name that the earlier release offers was compared with its successor. A break has a proof: code that compiles against the earlier release, and fails against the new one. Its card has the compiler and the options.</p>
</section>
`)
