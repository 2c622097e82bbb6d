@import typequake.report.site.*
@import typequake.queries.text.*
@param java.util.List<Figure> gaps
@for(Figure gap : gaps)
<p class="caution quoted" data-row>${gap.text("message")}@if(gap.has("rules"))<small class="places" tabindex="0">Rules: ${gap.text("rules")}</small>@endif@if(gap.has("places"))<small class="places" tabindex="0">${gap.raw("kind").equals("cut") ? "In" : "Skipped:"} ${gap.text("places")}</small>@endif</p>
@endfor
