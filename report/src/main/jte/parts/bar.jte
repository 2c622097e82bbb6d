@import typequake.report.site.*
@import typequake.queries.text.*
@param long part
@param long whole
@param String tone = "accent"
<span class="bar" aria-hidden="true">@if(part > 0)<span class="${tone}" style="flex:${part}"></span>@endif<span style="flex:${whole - part}"></span></span>
