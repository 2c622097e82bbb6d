@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param List<String> columns
@template.parts.layout(site = site, title = "Packages", section = "Packages", body = @`
<h1 class="quoted">Packages</h1>
@if(!site.run.isComparison())<p class="hint">Errors, warnings and notes are proven findings. A dash stands for what is not known.</p>@endif
@template.parts.list(
    kind = "packages",
    columns = columns,
    firstNumber = 2,
    filters = @`
<label>Which <select name="set"><option value="">any</option>
@for(String set : site.figures.sets().names())
@if(!set.equals("all") && site.packages(set).value() > 0)<option class="quoted" value="${set}">${site.figures.sets().title(set, "")}</option>@endif
@endfor
</select></label>
@template.parts.choice(name = "status", label = "Status", values = List.of("analysed", "incomplete", "no-types", "timeout", "failed"))`)
`)
