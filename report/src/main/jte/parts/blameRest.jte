@param typequake.report.site.Blame blame
@param boolean isCounted
@if(blame.packages("other").value() > 0)${isCounted ? "A use breaks" : "It breaks"} ${isCounted ? "in " : ""}${blame.packages("other").noun("package")}. @endif
@if(blame.packages("generated").value() > 0)Only generated code fails in ${blame.packages("generated").noun("package")}. @endif
@if(blame.packages("changed").value() > 0)It changes the meaning of ${blame.packages("changed").noun("package")}. @endif
@if(blame.packages("fixed").value() > 0)An error goes away in ${blame.packages("fixed").noun("package")}. @endif
