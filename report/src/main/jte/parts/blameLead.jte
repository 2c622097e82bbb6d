@param typequake.report.site.BlamePages pages
@param typequake.report.site.Blame blame
<p class="lead">@if(blame.packages("fails-now").value() > 0)Of the packages that passed before, it makes ${blame.packages("fails-now").of(blame.site().packages("passed-before"))} fail.
Mending it alone lets ${blame.packages("recovers")} compile again. @endif
@if(blame.packages("already-failed").value() > 0)It adds an error to ${blame.packages("already-failed").noun("package")} that already failed. @endif
@template.parts.blameRest(blame = blame, isCounted = pages.isCounted())</p>
