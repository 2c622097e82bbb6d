@import typequake.report.site.*
@import typequake.queries.SupportTable
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param SupportTable table
@param String root
@template.parts.layout(site = site, title = table.label(), section = root.isEmpty() ? "Overview" : "", root = root, body = @`
<p class="eyebrow">Compilers and settings</p>
<h1><span class="quoted">${Plain.line(table.label())}</span> @if(!table.failures().isEmpty())fails in ${site.rows(table.failures(), "#failures").noun("cell")}@elseif(table.isSettled())passes in every cell@else${" "}was not checked in full@endif</h1>
<p class="lead quoted">${Plain.line(table.verdict())}</p>
@if(table.reason() != null)
<p class="caution quoted">${Plain.line(table.reason())}</p>
@endif
<div class="scroll"><table class="support quoted">
<thead><tr><th>TypeScript</th>@for(String setting : table.settings())<th title="${SupportTable.meaning(setting)}">${setting}</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows().entrySet())
<tr><th scope="row">${row.getKey()}</th>
@for(SupportTable.Cell cell : row.getValue())
<td class="${cell.result().label()}" title="${cell.message() == null ? null : Plain.line(cell.message())}">@if(table.numberOf(cell) > 0)<a href="#${cell.code() == null ? "cause-" + table.numberOf(cell) : cell.id()}">${table.word(cell)}</a>@else${table.word(cell)}@endif</td>
@endfor
</tr>
@endfor
</tbody>
</table></div>
<div id="failures">
@for(SupportTable.Cell cause : table.causes())
<section id="cause-${table.numberOf(cause)}">
<h2 class="quoted">${table.word(cause)}: ${cause.code() == null ? "not checked" : cause.code() + (cause.place() == null ? "" : " at " + Plain.line(cause.place()))}</h2>
@if(cause.code() == null)<p class="quoted">${Plain.line(cause.describe())}</p>@endif
@for(SupportTable.Cell cell : table.failures())
@if(table.numberOf(cell) == table.numberOf(cause))
<details class="card" id="${cell.id()}" open="${cell == cause}" data-row>
<summary class="head quoted"><span class="badge broken">fails</span> <code class="symbol">${cell.setting()}</code> <small>TypeScript ${cell.compiler()} · ${SupportTable.meaning(cell.setting())}</small></summary>
<div class="detail">
@if(cell.text() != null)
<h3 class="quoted">The failing line: ${Plain.line(cell.place())}</h3><pre class="witness failing" tabindex="0"><code>${Plain.line(cell.text().strip())}</code></pre>
@endif
@template.parts.trials(trials = site.cards.of(table.key(), cell.id()), texts = List.of(cell.message() == null ? "" : cell.message()), command = site.reproCommand(cell.id()))
</div>
</details>
@endif
@endfor
</section>
@endfor
</div>
<section id="method">
<h2>Method</h2>
<p class="prose">In each cell, that compiler checks a file that imports the package's entry points, with <code>skipLibCheck</code> off. A dash marks a setting that the compiler lacks.</p>
<dl class="facts quoted">
@for(String setting : table.settings())
<dt>${setting}</dt><dd>${SupportTable.meaning(setting)}</dd>
@endfor
</dl>
</section>
`)
