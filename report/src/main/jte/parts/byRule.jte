@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param Site site
@param Corpus.Member member
@param List<String> rules
!{var own = site.findings().in(member);}
@if(own.proven().value() > 0 || own.undecided().value() > 0)
<h2>By rule</h2>
<div class="scroll"><table class="by-rule">
<thead><tr><th>Rule</th><th class="number">Errors</th><th class="number">Warnings</th><th class="number">Notes</th><th class="number">Undecided</th></tr></thead>
<tbody>
@for(String rule : rules)
!{var ofRule = own.with("rule", rule);}
@if(ofRule.proven().value() > 0 || ofRule.undecided().value() > 0)
<tr><td><a href="${site.link(Links.rule(rule))}">${rule}</a> <small class="quoted">@template.parts.prose(text = site.summaryOf(rule))</small></td>
@for(Count count : List.of(ofRule.proven("error"), ofRule.proven("warning"), ofRule.proven("note"), ofRule.undecided()))<td class="${count.value() > 0 ? "number" : "number none"}">${count}</td>@endfor</tr>
@endif
@endfor
</tbody>
</table></div>
@endif
