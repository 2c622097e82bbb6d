@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Corpus.Member member
!{var stored = member.stored; var extent = stored.extent(); boolean isScan = !site.run.isComparison();}
<p class="eyebrow">${stored.isProject() ? "Project" : "Package"} · ${stored.status().label()}</p>
<h1 class="quoted">${Plain.line(stored.name())} <small>${Plain.line(stored.version())}</small></h1>
@if(!site.isIn("checked", member))
<p class="lead">${isScan ? "It could not be checked, and counts neither as affected nor as clean." : "It could not be compared in full, and does not count as checked."}</p>
@elseif(isScan)
<p class="lead">It has @template.parts.standing(site = site, member = member).</p>
@elseif(site.isIn("checked-in-part", member))
<p class="lead">It was compared only in part.</p>
@endif
@if(extent.declarations() > 0)
<p class="hint measure">${Words.count(extent.entryPoints(), "entry point")}, ${Words.count(extent.files(), "file")} and ${Words.count(extent.declarations(), "declaration")}.</p>
@endif
!{var cuts = member.gaps.stream().filter(gap -> gap.raw("kind").equals("cut")).toList();}
!{var gaps = member.gaps.stream().filter(gap -> !gap.raw("kind").equals("cut")).toList();}
@template.parts.gaps(gaps = gaps.stream().limit(3).toList())
@if(gaps.size() > 3)
!{var rest = gaps.subList(3, gaps.size());}
<details class="related"><summary>${Words.count(rest.size(), "more reason")}</summary>@template.parts.gaps(gaps = rest)</details>
@endif
@if(!cuts.isEmpty())
<details class="related"><summary>Searches in it were cut at ${Words.count(cuts.size(), "limit")}</summary>@template.parts.gaps(gaps = cuts)</details>
@endif
@if(isScan)
!{var affected = member.dependencies.stream().map(Corpus.Dependency::member).filter(other -> other != null && site.isIn("affected", other)).toList();}
@if(!affected.isEmpty())
<details class="related exposure" open="${affected.size() <= 5}"><summary>It loads the types of ${Words.count(affected.size(), "affected package")}</summary><ul>
@for(var other : affected)
<li data-row>@template.parts.packageName(site = site, member = other) has @template.parts.standing(site = site, member = other)</li>
@endfor
</ul></details>
@endif
@endif
@if(!member.dependencies.isEmpty())
<details class="related"><summary>It loads the types of ${Words.count(member.dependencies.size(), "package")} in all</summary><p class="chips quoted">
@for(var dependency : member.dependencies)
@if(dependency.member() == null)<span data-row>${Plain.line(dependency.label())} <small>not checked</small></span>
@else<a data-row href="../${dependency.member().link()}">${Plain.line(dependency.label())}</a>
@endif
@endfor
</p></details>
@endif
!{Count dependents = site.packages("loads", stored.label());}
@if(dependents.value() > 0)
<p class="hint">Its types are loaded by ${dependents.noun("package")} of this run.</p>
@endif
