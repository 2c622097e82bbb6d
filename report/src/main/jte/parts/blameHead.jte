@param typequake.report.site.BlamePages pages
@if(pages.isCounted())<th class="number">Passed before, fail now</th><th class="number">Recover if mended</th><th class="number">Already failed</th>@endif<th>${pages.isCounted() ? "Other packages" : "Packages"}</th>
