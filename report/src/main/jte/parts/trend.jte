@import typequake.report.site.*
@import typequake.report.site.TrendLine
@param Site site
@param java.util.List<Figure> rows
!{var line = TrendLine.of(rows);}
<section id="trend">
<h2>Over time</h2>
<p class="hint">${site.run.isComparison() ? "Broken" : "Affected"} packages, of those checked, by the date of their corpus.</p>
<svg class="trend" viewBox="0 0 500 130" aria-hidden="true">
<line x1="40" y1="110" x2="460" y2="110"/>
<polyline points="${line.path()}"/>
@for(var point : line.points())
<circle cx="${point.x()}" cy="${point.y()}" r="4"/>
@endfor
@for(var end : line.ends())
<text x="${end.x()}" y="126" text-anchor="middle">${end.date()}</text>
<text x="${end.x()}" y="${end.y() - 9}" text-anchor="middle">${end.percent()}</text>
@endfor
</svg>
<table class="chart measure">
@for(Figure row : rows)
<tr><th scope="row">${row.raw("as_of")} <small>run ${row.raw("run_id")}</small></th><td></td><td class="number">${row.share("affected", "of_checked")}</td></tr>
@endfor
</table>
</section>
