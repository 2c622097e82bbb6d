@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param Corpus.Member member
@param List<String> rules
@param Slice<FindingPages.Card> slice
@param List<List<FindingPages.Card>> stacks
@template.parts.layout(site = site, title = member.stored.label(), section = "Packages", root = "../", body = @`
@template.parts.packageHead(site = site, member = member)
@if(slice.number() == 1)
@template.parts.byRule(site = site, member = member, rules = rules)
@endif
@if(site.isIn("checked", member))
<h2>${stacks.isEmpty() ? "No finding in what was checked" : "Findings"}</h2>
@endif
@template.parts.pager(slice = slice)
@for(int i = 0; i < stacks.size(); i++)
!{var first = stacks.get(i).get(0); var rest = stacks.get(i).subList(1, stacks.get(i).size());}
<div class="quoted">@template.parts.finding(site = site, card = first, open = i < 3)</div>
@if(!rest.isEmpty())
<details class="repeats"><summary>${Words.number(rest.size())} more of this shape${slice.pages() > 1 ? " on this page" : ""}</summary>
@for(var card : rest)
<div class="quoted" data-row>@template.parts.finding(site = site, card = card, open = false)</div>
@endfor
</details>
@endif
@endfor
@template.parts.pager(slice = slice)
`)
