@import typequake.queries.report.*
@import typequake.queries.text.*
@param Site site
@param Corpus.Member member
@param java.util.Map<FindingPages.Group, Integer> groups
@param Slice<FindingPages.Card> slice
@template.parts.layout(site = site, title = member.stored.label(), section = "Packages", root = "../", body = @`
@template.parts.packageHead(member = member)
@if(member.stored.status().isChecked())
<h2>${groups.isEmpty() ? "No finding in what was checked" : "Findings"}</h2>
@endif
<p class="chips">
@for(var group : groups.entrySet())
<a href="../${Links.findings("package", Plain.line(member.stored.name()), "rule", group.getKey().rule(), "severity", group.getKey().severity().label())}"><span class="key ${group.getKey().severity().label()}" title="${group.getKey().severity().label()}"></span>${group.getKey().rule()} <b>${Words.number(group.getValue())}</b></a>
@endfor
</p>
@template.parts.pager(slice = slice)
@for(int i = 0; i < slice.items().size(); i++)
@template.parts.finding(site = site, card = slice.items().get(i), open = i < 3)
@endfor
@template.parts.pager(slice = slice)
`)
