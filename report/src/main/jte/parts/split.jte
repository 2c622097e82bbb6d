@import typequake.report.site.*
@import java.util.List
@param List<String> tones
@param List<String> labels
@param List<Count> counts
<div class="shares" aria-hidden="true">
@for(int i = 0; i < counts.size(); i++)
@if(counts.get(i).value() > 0)<span class="${tones.get(i)}" style="flex:${counts.get(i).value()}"></span>@endif
@endfor
</div>
<ul class="legend">
@for(int i = 0; i < counts.size(); i++)
@if(counts.get(i).value() > 0)<li><span class="key ${tones.get(i)}"></span><a class="figure" href="${counts.get(i).link()}"><b>${counts.get(i).text()}</b> ${labels.get(i)}</a></li>@endif
@endfor
</ul>
