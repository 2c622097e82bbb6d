@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param gg.jte.Content approach
<section id="method">
<h2>Method</h2>
<p class="prose">${approach}</p>
<dl class="facts">
<dt>Corpus</dt><dd><code>${Plain.line(site.run.corpus())}</code>, ${site.packages("all").noun("package")}</dd>
@if(site.run.asOf() != null)
<dt>As of</dt><dd>${site.run.asOf()}</dd>
@endif
@if(site.run.downloadsSource() != null)
<dt>Weekly downloads</dt><dd class="quoted">${Plain.line(site.run.downloadsSource())}</dd>
@endif
<dt>Compiler</dt><dd>TypeScript ${site.run.compiler()}</dd>
<dt>Options</dt><dd>Each card shows those that it was judged under. A package or a project may have its own, in place of these: <code>${Plain.line(site.run.options()).replace(",\"", ", \"")}</code></dd>
<dt>Figures</dt><dd>They come from named queries, which <code>typequake query</code> lists and runs.</dd>
</dl>
</section>
