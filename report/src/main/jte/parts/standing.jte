@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Corpus.Member member
!{var own = site.findings().in(member); Count errors = own.proven("error"); Count warnings = own.proven("warning");}
@if(errors.value() > 0)${errors.noun("proven error")}@if(warnings.value() > 0) and ${warnings.noun("warning")}@endif@elseif(warnings.value() > 0)${warnings.noun("proven warning")}@else${"no"} proven error or warning@endif@if(site.isIn("checked-in-part", member)) in the part that was checked@endif