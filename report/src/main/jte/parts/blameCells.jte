@import typequake.report.site.*
@param BlamePages pages
@param Blame blame
@if(pages.isCounted())<td class="number">${blame.packages("fails-now")}</td><td class="number">${blame.packages("recovers")}</td><td class="number">${blame.packages("already-failed")}</td>@endif
<td>@if(java.util.stream.Stream.of("other", "generated", "changed", "fixed").allMatch(set -> blame.packages(set).value() == 0))0@endif
@template.parts.blameRest(blame = blame, isCounted = pages.isCounted())</td>
