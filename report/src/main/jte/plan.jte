@import typequake.queries.Plan
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@template.parts.layout(site = site, title = "Plan", section = "Plan", body = @`
<h1>What to change, and who has to</h1>
@for(Plan plan : site.plans)
<section>
<h2>${Plain.line(plan.project())}</h2>
<p class="lead">${Plain.line(plan.headline())}</p>
@if(!plan.steps().isEmpty())
<h3>First, removed options and changed defaults</h3>
<ul>
@for(Plan.Step step : plan.steps())
<li><code>${Plain.line(step.option())}</code> (${step.code()}): ${Plain.line(step.advice())}</li>
@endfor
</ul>
@endif
@for(Plan.Owner owner : plan.owners())
<h3>${Plain.line(owner.headline())}</h3>
@for(var cause : owner.byCause().entrySet())
<details open="${owner.byCause().size() <= 10}"><summary><code>${Plain.line(cause.getKey())}</code>, ${Words.count(cause.getValue().size(), "site")}</summary>
@template.parts.uses(site = site, uses = cause.getValue())
</details>
@endfor
@endfor
@if(!plan.cleared().isEmpty())
<h3>Cleared on the second side</h3>
@template.parts.uses(site = site, uses = plan.cleared())
@endif
</section>
@endfor
`)
