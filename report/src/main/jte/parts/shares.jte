@import typequake.report.site.*
@import typequake.queries.text.*
@import java.util.List
@param List<String> tones
@param List<String> labels
@param List<Long> counts
@param List<String> links = java.util.List.of()
<div class="shares" aria-hidden="true">
@for(int i = 0; i < counts.size(); i++)
@if(counts.get(i) > 0)<span class="${tones.get(i)}" style="flex:${counts.get(i)}"></span>@endif
@endfor
</div>
<ul class="legend">
@for(int i = 0; i < counts.size(); i++)
@if(counts.get(i) > 0)<li><span class="key ${tones.get(i)}"></span><a href="${links.isEmpty() ? null : links.get(i)}"><b>${Words.number(counts.get(i))}</b> ${labels.get(i)}</a></li>@endif
@endfor
</ul>
