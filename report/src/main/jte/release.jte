@import typequake.queries.StoredRelease
@import typequake.report.site.*
@import typequake.queries.text.*
@import typequake.model.ApiChange
@param Site site
@template.parts.layout(site = site, title = "Release", section = site.releases.isAboutReleases() ? "Overview" : "Release", body = @`
@for(StoredRelease release : site.releases.releases())
<p class="eyebrow">${release.title()}</p>
<h1>${release.verdict()}</h1>
<p class="lead">${Words.count(release.with(ApiChange.Effect.BROKEN).size(), "break")}, ${Words.number(release.with(ApiChange.Effect.UNDECIDED).size())} undecided,
${Words.number(release.safe(true).size())} added, and ${Words.number(release.safe(false).size())} changed without breaking anybody.
@template.parts.prose(text = site.releases.reach().orElse(""))</p>
@for(var gap : release.gaps())
<p class="caution">${Plain.line(gap.message())}</p>
@endfor
@template.parts.apiChanges(site = site, release = release, title = "Breaks", rows = release.with(ApiChange.Effect.BROKEN))
@template.parts.apiChanges(site = site, release = release, title = "Undecided", rows = release.with(ApiChange.Effect.UNDECIDED))
@template.parts.apiChanges(site = site, release = release, title = "Added", rows = release.safe(true))
@template.parts.apiChanges(site = site, release = release, title = "Changed, and breaks nobody", rows = release.safe(false))
@endfor
@template.parts.coverage(site = site)
@template.parts.method(site = site, approach = @`Every name that the earlier release offers was compared with its successor. A break has a proof: code that compiles against the earlier release, and fails against the new one.`)
`)
