@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param QuestionPage page
@template.parts.layout(site = site, title = page.name, section = page.name, root = "../", body = @`
<p class="eyebrow">Question · ${Plain.line(page.name)}</p>
<h1 class="quoted">${page.title()}</h1>
@if(page.prevalence != null)
!{Count named = site.packages("with-rows", page.name, "Packages with a row of " + page.name, page.withRows);}
!{Count notAsked = site.packages("not-asked", page.name, "Packages without facts", page.notAsked);}
<p class="lead"><span class="measure">${Words.count(page.prevalence.number("rows"), "row")}</span> in ${named.of(site.packages("asked", page.name, "Packages with facts", page.asked))} packages with facts.
@if(page.prevalence.has("percent_of_downloads"))They have <span class="measure">${page.prevalence.share("weekly_downloads", "of_downloads")}</span> weekly downloads.@endif
@if(notAsked.value() > 0)Not asked, for want of facts: ${notAsked.noun("package")}.@endif</p>
@template.parts.split(tones = java.util.List.of("warning", "calm", "unknown"), labels = java.util.List.of("with a row", "without one", "not asked"),
    counts = java.util.List.of(named, site.packages("without-rows", page.name, "Packages with no row of " + page.name, page.withoutRows), notAsked))
@endif
<div class="columns">
<section>
<h2>${page.examples.isEmpty() ? "Chart" : "Packages with the most rows"}</h2>
@if(page.bars.isEmpty())<p class="hint">There is nothing to draw.</p>@endif
<table class="chart quoted">
@for(QuestionPage.Bar bar : page.bars)
<tr>
<th scope="row">${Plain.line(bar.label())}</th>
<td>@template.parts.bar(part = bar.value(), whole = page.longestBar())</td>
<td class="number">${Words.number(bar.value())}</td>
</tr>
@endfor
</table>
</section>
<section>
<h2>The query</h2>
<pre class="words" tabindex="0">${Plain.block(page.query.sql()).strip()}</pre>
</section>
</div>
@if(!page.examples.isEmpty())
<h2>Examples</h2>
@for(var example : page.examples)
<h3>${Plain.line(example.packageName() + "/" + example.file())}:${example.line()}</h3>
@if(!example.others().isEmpty())<p class="hint quoted">${Plain.line(String.join(", ", example.others()))}</p>@endif
<pre class="source" tabindex="0">@for(var line : example.lines())<code data-line="${line.number()}">${line.before()}@if(line.isMarked())<mark>${line.marked()}</mark>@endif${line.after()}</code>@endfor</pre>
@endfor
@elseif(!page.rows.isEmpty())
<h2>First rows</h2>
<div class="scroll"><table class="quoted">
<thead><tr>@for(String column : page.columns)<th scope="col">${Plain.line(column)}</th>@endfor</tr></thead>
@for(Figure row : page.rows)
<tr>@for(String column : page.columns)<td>${row.text(column)}</td>@endfor</tr>
@endfor
</table></div>
@endif
`)
