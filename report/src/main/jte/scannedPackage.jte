@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Corpus.Member member
@param java.util.Map<FindingPages.Group, Integer> groups
@param Slice<FindingPages.Card> slice
@param java.util.List<FindingPages.Stack> stacks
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
@for(int i = 0; i < stacks.size(); i++)
!{var stack = stacks.get(i); var rest = stack.cards().subList(1, stack.cards().size());}
@template.parts.finding(site = site, card = stack.cards().get(0), open = i < 3)
@if(!rest.isEmpty())
<details class="repeats"><summary>This shape occurs ${Words.number(stack.total())} times in the package. Show ${Words.number(rest.size())} more</summary>
@for(var card : rest)
@template.parts.finding(site = site, card = card, open = false)
@endfor
</details>
@endif
@endfor
@template.parts.pager(slice = slice)
`)
