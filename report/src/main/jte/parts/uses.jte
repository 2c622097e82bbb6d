@import typequake.queries.Plan
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param java.util.List<Plan.Use> uses
<div class="scroll"><table>
<thead><tr><th>Place</th><th>Code</th><th>Error</th></tr></thead>
<tbody>
@for(Plan.Use use : uses)
<tr><td>${Plain.line(use.place())}<br><small title="${site.reproCommand(use.id())}">${use.id()}</small></td><td><code>${Plain.line(use.text().strip())}</code></td><td>${Plain.line(use.headline())}</td></tr>
@endfor
</tbody>
</table></div>
