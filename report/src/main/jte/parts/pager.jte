@import typequake.report.site.*
@import typequake.queries.text.*
@param Slice<?> slice
@param String root = "../"
@if(slice.pages() > 1)
<nav class="chips" aria-label="Pages">
@if(slice.number() > 1)<a rel="prev" href="${root}${Links.page(slice.stem(), slice.number() - 1)}">Previous</a>@endif
<span class="measure">Page ${slice.number()} of ${slice.pages()}</span>
@if(slice.number() < slice.pages())<a rel="next" href="${root}${Links.page(slice.stem(), slice.number() + 1)}">Next</a>@endif
</nav>
@endif
