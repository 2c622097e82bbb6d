@import typequake.queries.*
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param java.util.Map<String, java.util.Map<String, String>> patches
!{Application application = site.application;}
@template.parts.layout(site = site, title = application == null ? "Plan" : application.headline(Plain::line), section = application == null ? "Plan" : "Overview", body = @`
<p class="eyebrow quoted">From ${Plain.line(site.run.sides().before())} to ${Plain.line(site.run.sides().after())}</p>
@if(application == null)
<h1>What to change, and who has to</h1>
@else
<h1>@if(!application.errors().isEmpty())${site.rows(application.errors(), "#errors").noun("new error")}@endif<span class="quoted">${application.rest(Plain::line)}</span></h1>
@for(StoredPackage project : application.caveats())
<p class="caution quoted">${project.statusSentence()}</p>
@endfor
@endif
<div id="errors">
@for(int p = 0; p < site.plans.size(); p++)
!{Plan plan = site.plans.get(p);}
<section>
<h2 class="quoted">${Plain.line(plan.project())}</h2>
@if(!plan.steps().isEmpty())
<h3>First, removed options and changed defaults</h3>
<ul class="quoted">
@for(Plan.Step step : plan.steps())
<li><code>${Plain.line(step.option())}</code> (${step.code()}): ${Plain.line(step.advice())}</li>
@endfor
</ul>
@endif
<ol class="ranking">
@for(int o = 0; o < plan.owners().size(); o++)
!{Plan.Owner owner = plan.owners().get(o);}
<li><span class="quoted">${owner.own() ? "Your own code" : Plain.line(owner.title())}</span>
<span class="number">${site.rows(owner.uses(), "#owner-" + p + "-" + o).noun("error")}@if(owner.patchClears() > 0), and <a class="measure" href="#patch-${p}-${o}">a patch clears ${Words.number(owner.patchClears())}</a>@endif</span></li>
@endfor
</ol>
@for(int o = 0; o < plan.owners().size(); o++)
!{Plan.Owner owner = plan.owners().get(o); String patch = patches.getOrDefault(plan.key(), java.util.Map.of()).get(owner.name());}
<section id="owner-${p}-${o}">
<h2 class="quoted">${owner.own() ? "In your own code" : "Because of " + Plain.line(owner.title())}</h2>
@for(var cause : owner.byCause().entrySet())
<details open="${owner.byCause().size() <= 10}"><summary><code>${Plain.line(cause.getKey())}</code>, ${Words.count(cause.getValue().size(), "error")}</summary>
@template.parts.uses(site = site, plan = plan, uses = cause.getValue(), counted = true)
</details>
@endfor
@if(patch != null)
<h3 id="patch-${p}-${o}">The patch</h3>
<p class="hint">It adds no error. <a href="${site.download("patches/" + p + "-" + o + ".patch", patch)}" download>Download it</a>, and apply it with <code>patch -p1</code> beside <code>node_modules</code>. <code>compare --patches DIR</code> writes it for pnpm and patch-package, which keep it.</p>
<pre class="words patch" tabindex="0">${Plain.block(patch)}</pre>
@endif
</section>
@endfor
@if(!plan.cleared().isEmpty())
<h3>Cleared on the second side</h3>
@template.parts.uses(site = site, plan = plan, uses = plan.cleared(), counted = false)
@endif
</section>
@endfor
</div>
<section id="method">
<h2>Method</h2>
<p class="prose">Each side's <code>tsc</code> checked each project under its own options. These are the errors that only one side has.
An error's owner is that of the declaration which makes it fail. This report holds the source files that are needed to replay them.</p>
</section>
`)
