@import typequake.report.site.*
@import java.util.List
@param Site site
@param List<Figure> changes
!{var alike = changes.stream().collect(java.util.stream.Collectors.groupingBy(change -> List.of(change.raw("verdict"), change.raw("evidence"), change.raw("topic"), change.raw("cause")), java.util.LinkedHashMap::new, java.util.stream.Collectors.toList())); int shown = 0;}
@for(var stack : alike.values())
@template.parts.change(site = site, change = stack.get(0), open = shown++ < 3)
@if(stack.size() > 1)
<details class="repeats"><summary>Show ${stack.size() - 1} more on this page with the same cause</summary>
@for(Figure change : stack.subList(1, stack.size()))
@template.parts.change(site = site, change = change)
@endfor
</details>
@endif
@endfor
