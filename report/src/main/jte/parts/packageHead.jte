@import typequake.report.site.*
@import typequake.queries.text.*
@param Corpus.Member member
!{var stored = member.stored;}
<p class="eyebrow">Package</p>
<h1>${Plain.line(stored.name())} <small>${Plain.line(stored.version())}</small></h1>
<p class="lead">Status: <b>${stored.status().label()}</b>.
@if(stored.status().isChecked())
${Words.count(stored.extent().entryPoints(), "entry point")}, ${Words.count(stored.extent().files(), "file")},
${Words.count(stored.extent().declarations(), "declaration")}, and ${Words.count(stored.extent().typeErrors(), "compiler error")} under the base options.
@else
Nothing in it was checked.
@endif
</p>
@if(stored.reason() != null)
<p class="caution">${Plain.block(stored.reason())}</p>
@endif
@for(var failure : member.failures)
<p class="caution">${failure.rule()} did not finish: ${Plain.block(failure.reason())}</p>
@endfor
@if(!member.dependencies.isEmpty())
<details class="related"><summary>Loads the types of ${Words.count(member.dependencies.size(), "package")}</summary><p class="chips">
@for(var dependency : member.dependencies)
@if(dependency.member() == null)<span>${Plain.line(dependency.label())} <small>not checked</small></span>
@else<a href="../${dependency.member().link()}">${Plain.line(dependency.label())}</a>
@endif
@endfor
</p></details>
@endif
@if(!member.dependents.isEmpty())
<details class="related"><summary>Loaded by ${Words.count(member.dependents.size(), "package")} of this run</summary><p class="chips">
@for(var dependent : member.dependents.stream().limit(100).toList())
<a href="../${dependent.link()}">${Plain.line(dependent.stored.label())}</a>
@endfor
@if(member.dependents.size() > 100)<span>and ${Words.number(member.dependents.size() - 100)} more</span>@endif
</p></details>
@endif
