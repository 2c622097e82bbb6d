@import typequake.report.site.*
@import typequake.queries.SupportTable
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param List<SupportTable> tables
!{var failing = tables.stream().filter(table -> !table.failures().isEmpty()).toList();}
!{var open = tables.stream().filter(table -> table.failures().isEmpty() && !table.isSettled()).toList();}
!{var passing = tables.stream().filter(table -> table.failures().isEmpty() && table.isSettled()).toList();}
!{var groups = List.of(failing, open, passing); var titles = List.of("Fail somewhere", "Not checked in full", "Pass in every cell");}
@template.parts.layout(site = site, title = "Support", section = "Overview", body = @`
<p class="eyebrow quoted">Compilers and settings · ${Plain.line(site.run.corpus())}</p>
<h1>${site.rows(failing, "#group-0")} of ${site.rows(tables, "#packages").noun("package")} ${failing.size() == 1 ? "fails" : "fail"} with some compiler or setting</h1>
<div id="packages">
@for(int g = 0; g < groups.size(); g++)
@if(!groups.get(g).isEmpty())
<section id="group-${g}">
<h2>${titles.get(g)}: ${site.rows(groups.get(g), "#group-" + g)}</h2>
<div class="scroll"><table>
<thead><tr><th>Package</th><th>Compilers</th><th class="number">Failing cells</th></tr></thead>
<tbody>
@for(SupportTable table : groups.get(g))
<tr data-row><td class="quoted"><a href="${site.corpus.link(table.key())}">${Plain.line(table.label())}</a></td><td class="quoted">${Plain.line(table.verdict())}</td>
<td class="number">${site.rows(table.failures(), site.corpus.link(table.key()) + "#failures")}</td></tr>
@endfor
</tbody>
</table></div>
</section>
@endif
@endfor
</div>
`)
