@import typequake.report.site.*
@import typequake.queries.text.*
@param java.util.List<Figure> gaps
@for(Figure gap : gaps)
<p class="caution quoted" data-row>@if(gap.has("rules"))<b>${gap.text("rules")}</b>: @endif${gap.text("message")}@if(gap.has("places"))<small class="places" tabindex="0">${gap.text("places")}</small>@endif</p>
@endfor
