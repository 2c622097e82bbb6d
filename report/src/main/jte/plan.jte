@import typequake.queries.*
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
!{Plan plan = site.plan; var owners = plan.owners(); var patches = plan.patches(); var total = plan.total();}
@template.parts.layout(site = site, title = plan.headline(Plain::line), section = plan.isAll() ? "Overview" : "Plan", body = @`
<p class="eyebrow quoted">From ${Plain.line(site.run.sides().before())} to ${Plain.line(site.run.sides().after())}</p>
<h1>@if(!plan.errors().isEmpty())${site.rows(plan.errors(), "#errors").noun("new error")}@endif<span class="quoted">${plan.scope(Plain::line)}</span></h1>
@if(!total.patched().isEmpty())
<p class="lead">The patches clear ${site.rows(total.patched(), "#patched")}, and @if(total.left().isEmpty())none is@else${site.rows(total.left(), "#left")} ${total.left().size() == 1 ? "is" : "are"}@endif left.</p>
@endif
@if(!owners.isEmpty())
<div class="scroll"><table class="owners">
<thead><tr><th>Owner</th><th></th><th class="number">Patched</th><th class="number">Left</th></tr></thead>
<tbody>
@for(int o = 0; o < owners.size(); o++)
!{Plan.Owner owner = owners.get(o); int most = owners.stream().mapToInt(each -> each.uses().size()).max().orElse(1);}
<tr><td class="quoted">${Plain.line(owner.title())}</td>
<td><span class="bar" aria-hidden="true">@if(!owner.patched().isEmpty())<span class="calm" style="width: ${100 * owner.patched().size() / most}%"></span>@endif@if(!owner.left().isEmpty())<span class="error" style="width: ${100 * owner.left().size() / most}%"></span>@endif</span></td>
<td class="number">${site.rows(owner.patched(), "#patched-" + o)}</td><td class="number">${site.rows(owner.left(), "#left-" + o)}</td></tr>
@endfor
</tbody>
</table></div>
@endif
@for(Plan.Remark remark : plan.remarks())
@if(remark.stopsGate())<p class="caution quoted">${Plain.line(remark.text())}</p>@endif
@endfor
@if(!plan.allSteps().isEmpty())
<section id="steps">
<h2>First, the tsconfig files</h2>
<p class="hint">The code was compared as if they had these changes.</p>
<ol class="ranking quoted">
@for(Plan.Step step : plan.steps())
<li class="stacked"><span><code>${Plain.line(step.option())}</code> in <code>${Plain.line(step.config())}</code></span>
<span class="badge ${step.byHand() ? "warning" : "calm"}">${step.byHand() ? "in no patch" : "in project.patch"}</span>
<span>@template.parts.prose(text = step.advice())</span></li>
@endfor
</ol>
</section>
@endif
@if(!patches.isEmpty())
<section id="patches">
<h2>The patches</h2>
<p class="prose">The compiler confirmed what they clear, and that they add no error. With <code>--patches DIR</code>, the same command writes them, and gives the steps for Git and for your package manager.</p>
@for(Plan.Patch patch : patches)
!{String diff = patch.diff();}
<details class="card"><summary class="head quoted"><code class="symbol">${Plain.line(patch.name())}</code> ${patch.effect()}</summary>
<div class="detail">
@if(patch.isForGit())
<p><a href="${site.download("project.patch", diff)}" download>Download it</a> to where the command ran, and run:</p>
<pre class="words command copyable">${PatchedFile.gitApply(patch.paths(), "project.patch")}</pre>
@endif
<pre class="words patch" tabindex="0">@for(String line : Plain.block(diff).lines().toList())<span class="${line.startsWith("+") ? "fixed" : line.startsWith("-") ? "broken" : null}">${line + "\n"}</span>@endfor</pre>
</div>
</details>
@endfor
</section>
@endif
<div id="errors">
<div id="left">
@for(int o = 0; o < owners.size(); o++)
@if(!owners.get(o).left().isEmpty())
<section id="left-${o}">
<h2 class="quoted">Left: ${Plain.line(owners.get(o).title())}</h2>
@for(var work : owners.get(o).work().entrySet())
<div class="work">
@if(!work.getKey().isEmpty())<p class="quoted">@template.parts.prose(text = work.getKey())</p>@endif
@for(var cause : work.getValue().entrySet())
<details open="${total.left().size() <= 40}"><summary><code>${Plain.line(cause.getKey())}</code>, ${Words.count(cause.getValue().size(), "error")}</summary>
@template.parts.uses(site = site, uses = cause.getValue(), counted = true)
</details>
@endfor
</div>
@endfor
</section>
@endif
@endfor
</div>
@if(!total.patched().isEmpty())
<section id="patched">
<h2>What the patches clear</h2>
@for(int o = 0; o < owners.size(); o++)
@if(!owners.get(o).patched().isEmpty())
<div id="patched-${o}"><details><summary><span class="quoted">${Plain.line(owners.get(o).title())}</span>, ${Words.count(owners.get(o).patched().size(), "error")}</summary>
@template.parts.uses(site = site, uses = owners.get(o).patched(), counted = true)
</details></div>
@endif
@endfor
</section>
@endif
</div>
@if(!plan.fixed().isEmpty())
<h2>Cleared on the second side</h2>
@template.parts.uses(site = site, uses = plan.fixed(), counted = false)
@endif
<section id="method">
<h2>Method</h2>
<p class="prose">Each side's <code>tsc</code> checked each project under its own options. These are the errors that only one side has.
An error's owner is that of the declaration which makes it fail. Paths are from where the command ran.
This report holds the source files that are needed to replay the errors.</p>
@for(Plan.Remark remark : plan.remarks())
@if(!remark.stopsGate())<p class="hint quoted">${Plain.line(remark.text())}</p>@endif
@endfor
</section>
`)
