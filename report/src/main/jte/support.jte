@import typequake.report.site.*
@import typequake.report.support.*
@import typequake.queries.SupportTable
@import typequake.queries.text.*
@param Site site
@param SupportOutput support
@template.parts.layout(site = site, title = "Support", section = "Overview", body = @`
<p class="eyebrow">${Plain.line(site.run.corpus())}</p>
<h1>Compilers and settings</h1>
<p class="lead">${support.summary()}</p>
@for(SupportTable table : support.tables())
<section>
<h2>${Plain.line(table.label())}</h2>
<p>${Plain.line(table.verdict())}</p>
@if(table.reason() != null)
<p class="caution">${Plain.line(table.reason())}</p>
@endif
@if(!table.cells().isEmpty())
<div class="scroll"><table class="support">
<thead><tr><th>TypeScript</th>@for(String setting : table.settings())<th>${setting}</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows().entrySet())
<tr><th scope="row">${row.getKey()}</th>
@for(SupportTable.Cell cell : row.getValue())
<td class="${cell.result().label()}" title="${cell.message() == null ? null : Plain.line(cell.message())}">@if(table.numberOf(cell) > 0)<a href="#cause-${table.causes().get(table.numberOf(cell) - 1).id()}">${table.word(cell)}</a>@else${table.word(cell)}@endif</td>
@endfor
</tr>
@endfor
</tbody>
</table></div>
<ol>
@for(SupportTable.Cell cause : table.causes())
<li id="cause-${cause.id()}"><p>${Plain.line(cause.describe())}</p>
@if(cause.code() != null)<p class="hint"><code>${site.reproCommand(cause.id())}</code> writes it for ${cause.setting()} on TypeScript ${cause.compiler()}.</p>@endif
</li>
@endfor
</ol>
@endif
</section>
@endfor
<section id="method">
<h2>Method</h2>
<p class="prose">In each cell, that compiler checks a file that imports the package's entry points, with <code>skipLibCheck</code> off. A dash marks a setting that the compiler lacks.</p>
</section>
`)
