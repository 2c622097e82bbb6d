@import typequake.report.site.*
@import typequake.queries.text.*
@param String kind
@param java.util.List<String> columns
@param int firstNumber
@param gg.jte.Content filters
<form id="filters" role="search" data-kind="${kind}">
<label class="grow">Search <input type="search" name="q" placeholder="Press / to search" autocomplete="off"></label>
${filters}
</form>
<p class="hint"><span id="count" class="measure" role="status">Loading…</span> <button id="clear" type="button" hidden>Show all</button></p>
<noscript><p class="caution">This list needs JavaScript. The other pages do not.</p></noscript>
<div class="scroll"><table id="list" class="${kind}">
<thead><tr>
@for(int i = 0; i < columns.size(); i++)
<th class="${i >= firstNumber ? "number" : null}"><button type="button" value="${columns.get(i)}">${columns.get(i)}</button></th>
@endfor
</tr></thead>
<tbody></tbody>
</table></div>
<p><button id="more" type="button" hidden>Show more</button></p>
<script src="assets/list.js"></script>
