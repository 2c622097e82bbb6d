@import typequake.queries.Plan
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param java.util.List<Plan.Use> uses
@param boolean counted
<div class="scroll"><table class="uses">
<thead><tr><th>Place</th><th>Code</th><th>Error</th></tr></thead>
<tbody>
@for(Plan.Use use : uses)
<tr class="quoted" data-row="${counted ? "error" : null}"><td><a href="${site.cards.link(use.key(), use.id())}">${Plain.line(use.place())}</a></td><td><code>${Plain.line(use.text().strip())}</code></td><td>${Plain.line(use.headline())}</td></tr>
@endfor
</tbody>
</table></div>
