@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
!{var shortfalls = site.figures.listed("not-in-full"); Count cut = site.packages("cut"); Count all = site.packages("all");}
<section id="unchecked">
<h2>What was not checked</h2>
@if(!site.run.finished())
<p>The run was interrupted. Packages that it did not reach were not checked, and are not listed.</p>
@endif
@if(shortfalls.isEmpty())
@if(site.run.finished())<p>No package or entry point of this run was skipped.</p>@endif
@else
!{Count not = site.packages("not-checked"); Count partly = site.packages("checked-in-part");}
<p>@if(not.value() > 0)Not checked: ${not.of(all)}.@endif @if(partly.value() > 0)Checked only in part: ${partly.of(all)}.@endif</p>
<div class="scroll"><table>
<thead><tr><th>Package</th><th>Status</th><th>First reason</th></tr></thead>
<tbody>
@for(Figure row : shortfalls.stream().limit(10).toList())
<tr><td>@template.parts.packageName(site = site, member = site.corpus.member(row))</td>
<td class="whole">${row.text("status")}, ${row.raw("is_checked").equals("true") ? "in part" : "not checked"}</td><td class="quoted">${row.text("reason")}</td></tr>
@endfor
</tbody>
</table></div>
@if(shortfalls.size() > 10)
<p>All ${site.packages("not-in-full").noun("package")}, with their reasons</p>
@endif
@endif
@if(cut.value() > 0)
<p class="prose">In ${cut.of(site.packages("checked"))} checked packages, a search was cut at a limit. The declaration was checked, but not each of its instances or proofs. A package's page names the limits.</p>
@endif
</section>
